import { z } from "zod";
import { FIELD_ORIGINS } from "../../model/fields.js";
import { summarySchema } from "../common/routes/schemas.js";

export const fieldSchema = z
  .object({
    field: z.string(),
    entity: z.string(),
    origin: z.enum(FIELD_ORIGINS),
    affiliationOf: z.string().optional().describe("The field of people whose affiliations it gives, in their order"),
  })
  .meta({ id: "ControlledField" });

export const suggestionSchema = z
  .object({
    field: z.string(),
    entity: z.string(),
    values: z.int(),
    estimated: z.boolean().describe("Whether `values` comes from a sample of the items"),
    reason: z.string(),
    examples: z.array(z.string()).readonly(),
  })
  .meta({ id: "SuggestedField" });

export const addedFieldSchema = summarySchema.extend({ ...fieldSchema.shape, merged: z.int() });
