import type { AccessLevel, AccessRights } from "../../../model/access-rights.js";
import { element, type Markup } from "../markup.js";

const COAR_ACCESS = "http://purl.org/coar/access_right";
const CODES: Readonly<Record<AccessLevel, string>> = {
  open: "c_abf2",
  embargoed: "c_f1cf",
  restricted: "c_16ec",
  closed: "c_14cb",
};

/** The guidelines allow no embargo without its end, so such a work is given as restricted. */
export function accessElement(rights: AccessRights | undefined): Markup | undefined {
  if (!rights) return undefined;
  const level = rights.level === "embargoed" && !rights.until ? "restricted" : rights.level;
  return element("Access", { xmlns: COAR_ACCESS, endDate: rights.until }, `${COAR_ACCESS}/${CODES[level]}`);
}
