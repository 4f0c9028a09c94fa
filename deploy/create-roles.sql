-- For psql 15 or later, as a superuser. compose.yaml runs it once, on an empty volume.

\getenv migrator_password POSTGRES_MIGRATOR_PASSWORD
\getenv runtime_password POSTGRES_RUNTIME_PASSWORD

create role grantkeeper_migrator login password :'migrator_password';
create role grantkeeper_runtime login password :'runtime_password';
create database grantkeeper owner grantkeeper_migrator;
