import { ConfigError } from "../model/errors.js";

/** The database is newer than this program, or a rebuild has failed. No event is at fault, so none is marked failed. */
export class CannotWrite extends ConfigError {}
