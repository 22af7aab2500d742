// Spring's ways to write a value: inline, by reference, or inherited from a parent bean.
import { quote } from "../../../model/untrusted.js";
import type { DspaceSettings } from "./dspace-settings.js";
import { CannotCarry, type Place } from "./notes.js";
import type { XmlElement } from "./spring-xml.js";

const DEFINITIONS = ["bean", "map", "list", "set", "constant"];

/** The definitions of all the Spring files. It remembers which have been read. */
export class Beans {
  readonly settings: DspaceSettings;
  readonly #top: readonly XmlElement[];
  readonly #byName = new Map<string, XmlElement>();
  readonly #read = new Set<XmlElement>();

  constructor(top: readonly XmlElement[], settings: DspaceSettings) {
    this.settings = settings;
    for (const element of top) for (const name of namesOf(element)) this.#byName.set(name, element);
    // A later definition replaces an earlier one of the same name.
    this.#top = top.filter((element) => namesOf(element).every((name) => this.#byName.get(name) === element));
  }

  /** All top-level beans. Listing them does not mark them as read. */
  all(): Bean[] {
    return this.#top.filter(({ name }) => DEFINITIONS.includes(name)).map((element) => new Bean(element, this));
  }

  find(name: string): Bean | undefined {
    const element = this.#byName.get(name.trim());
    return element && new Bean(element, this);
  }

  named(name: string, at: Place): Bean {
    const bean = this.find(name);
    if (!bean)
      throw new CannotCarry(at, `the bean ${quote(name.trim())} is in none of the files; add the one that has it`);
    return this.take(bean);
  }

  take(bean: Bean): Bean {
    this.#read.add(bean.at);
    return bean;
  }

  unread(): Bean[] {
    return this.#top.filter((element) => !this.#read.has(element)).map((element) => new Bean(element, this));
  }
}

export interface MapEntry {
  readonly at: Place;
  /** The key's text, or the name of the bean that is the key. */
  readonly key: string;
  value(): Bean;
}

/** A bean, a map, a list or a plain value. Its methods throw `CannotCarry` for a reference that leads nowhere. */
export class Bean {
  readonly at: XmlElement;
  readonly #beans: Beans;

  constructor(element: XmlElement, beans: Beans) {
    this.at = element;
    this.#beans = beans;
  }

  get id(): string {
    return namesOf(this.at)[0] ?? "";
  }

  /** Without its package or outer class. Long names are often broken over lines. */
  get className(): string {
    const name = this.#lineage().find(({ attributes }) => attributes.class)?.attributes.class ?? "";
    return name.replace(/\s/g, "").replace(/^.*[.$]/, "");
  }

  get propertyNames(): string[] {
    return [...new Set(this.#properties().map(({ attributes }) => attributes.name ?? ""))];
  }

  get(property: string): Bean | undefined {
    const holder = this.#properties().find(({ attributes }) => attributes.name === property);
    return holder && this.#held(holder);
  }

  require(property: string): Bean {
    const value = this.get(property);
    if (!value) throw new CannotCarry(this.at, `${this.className} has no ${property}`);
    return value;
  }

  constructorArguments(): Bean[] {
    return this.at.children.filter(({ name }) => name === "constructor-arg").flatMap((one) => this.#held(one) ?? []);
  }

  /** With its spaces, which matter in a separator. */
  text(): string {
    return this.#beans.settings.expand(this.at.text, this.at);
  }

  entries(): MapEntry[] {
    return this.at.children
      .filter(({ name }) => name === "entry")
      .map((at) => {
        const written = at.children.find(({ name }) => name === "key")?.children[0];
        const key = at.attributes.key ?? at.attributes["key-ref"] ?? written?.attributes.bean ?? written?.text ?? "";
        const value = (): Bean => {
          const held = this.#held(at);
          if (!held) throw new CannotCarry(at, `the entry ${quote(key)} has no value`);
          return held;
        };
        return { at, key: key.trim(), value };
      });
  }

  items(): Bean[] {
    return this.at.children.filter(({ name }) => name !== "description").map((child) => this.#follow(child));
  }

  /** Its own first, then those that it inherits. `p:name="..."` is short for a property. */
  #properties(): XmlElement[] {
    return this.#lineage().flatMap((element) => {
      if (element !== this.at) this.#beans.take(new Bean(element, this.#beans));
      const short = Object.entries(element.attributes).flatMap(([key, text]) => {
        const [, name, isReference] = /^p:(.+?)(-ref)?$/.exec(key) ?? [];
        return name ? { ...element, children: [], attributes: { name, [isReference ? "ref" : "value"]: text } } : [];
      });
      return [...short, ...element.children.filter(({ name }) => name === "property")];
    });
  }

  #lineage(): XmlElement[] {
    const lineage: XmlElement[] = [];
    for (let at: XmlElement | undefined = this.at; at && !lineage.includes(at); ) {
      lineage.push(at);
      at = this.#beans.find(at.attributes.parent ?? "")?.at;
    }
    return lineage;
  }

  /** Throws unless every bean that it inherits from is there. */
  checkParents(): void {
    for (const element of this.#lineage())
      if (element.attributes.parent) this.#beans.named(element.attributes.parent, element);
  }

  #held(holder: XmlElement): Bean | undefined {
    const { value, ref = holder.attributes["value-ref"] } = holder.attributes;
    if (value !== undefined) return new Bean({ ...holder, name: "value", children: [], text: value }, this.#beans);
    if (ref !== undefined) return this.#beans.named(ref, holder);
    const child = holder.children.find(({ name }) => name !== "key" && name !== "description");
    return child && child.name !== "null" ? this.#follow(child) : undefined;
  }

  #follow(element: XmlElement): Bean {
    if (element.name !== "ref") return new Bean(element, this.#beans);
    return this.#beans.named(element.attributes.bean ?? element.attributes.local ?? "", element);
  }
}

function namesOf({ attributes: { id = "", name = "" } }: XmlElement): string[] {
  return [id.replace(/\s/g, ""), ...name.split(/[\s,;]+/)].filter(Boolean);
}
