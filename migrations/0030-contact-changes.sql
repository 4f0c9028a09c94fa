-- The latest writes to each member's contacts, so that a process which has them open reads only those.
alter table grantkeeper.address_books add writes bigint not null default 0;

create table grantkeeper.address_book_writes (
  tenant_id uuid not null,
  member_id uuid not null,
  number bigint not null,
  -- The book's stamp after this write.
  stamp uuid not null,
  contact_ids uuid[] not null,
  primary key (tenant_id, member_id, number),
  foreign key (tenant_id, member_id) references grantkeeper.address_books on delete cascade
);
call grantkeeper.isolate('grantkeeper.address_book_writes');
