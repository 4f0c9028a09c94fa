import { z } from 'zod';
import { faultInputSchema } from '../http/faults.js';
import { OPERATIONS } from './operation.js';

export const operationPatternSchema = z.enum([...OPERATIONS, '*']);

export const storageFaultSchema = faultInputSchema
  .pick({ times: true, skip: true, status: true })
  .extend({
    operation: operationPatternSchema,
    behaviour: z.enum(['hang', 'cut', 'cut-after', 'error-in-200']).optional(),
  })
  .refine(
    ({ operation, behaviour }) => behaviour !== 'error-in-200' || operation === 'CopyObject',
    'Only CopyObject can answer with error-in-200.',
  )
  .transform(({ operation, ...fault }) => ({ ...fault, method: operation }));

export type StorageFaultInput = z.input<typeof storageFaultSchema>;
export type StorageFault = z.output<typeof storageFaultSchema>;
