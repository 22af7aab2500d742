import { z } from "zod";

export const oaiStatusSchema = z.object({
  endpoint: z
    .object({
      repositoryIdentifier: z.string(),
      name: z.string(),
      adminEmail: z.string(),
      baseUrl: z.string(),
      changedAt: z.string().nullable().describe("The latest datestamp"),
    })
    .nullable()
    .describe("Null while it is off"),
});
export type OaiStatus = z.infer<typeof oaiStatusSchema>;
