export { isPublicOutput } from "../../model/work.js";
