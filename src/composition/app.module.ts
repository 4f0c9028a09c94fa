import { Module } from '@nestjs/common';
import { CqrsModule } from '@nestjs/cqrs';
import { Worker } from '../interfaces/worker/worker.js';
import { AccessModule } from './access.module.js';
import { AuditModule } from './audit.module.js';
import { BookingModule } from './booking.module.js';
import { CalendarModule } from './calendar.module.js';
import { ConnectionModule } from './connection.module.js';
import { ContactsModule } from './contacts.module.js';
import { HttpModule } from './http.module.js';

@Module({
  imports: [
    CqrsModule.forRoot(),
    HttpModule,
    // Express tries the routes in this order, so the busiest come first.
    CalendarModule,
    AccessModule,
    ConnectionModule,
    BookingModule,
    ContactsModule,
    AuditModule,
  ],
  providers: [Worker],
})
export class AppModule {}
