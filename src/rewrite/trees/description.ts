// What a user writes, and the types that follow from it.

export type LeafKind = "number" | "bigint" | "string" | "boolean";
export type Kind = LeafKind | "node" | "scalar" | "opaque";
export type Scalar = number | bigint | string | boolean | null | undefined;

type Item = Kind | `${Kind}?`;
/** A kind, which may be optional or a list; or the strings that the field may hold. */
export type FieldDescription = Item | `${Item}[]` | `${Item}[]?` | `...${Item}` | `...${Item}[]` | readonly string[];

export interface CaseDescription {
  /** An object's fields, in the order of the symbol's arguments. */
  readonly fields?: Readonly<Record<string, FieldDescription>>;
  /** An array's items after its head. */
  readonly items?: readonly FieldDescription[];
  /** For arrays whose head is any string that no other case takes. The head is then the first argument. */
  readonly anyHead?: boolean;
  /** For objects that have no tag, and are known by having this property. */
  readonly has?: string;
  /** The class whose instances these are. */
  readonly class?: abstract new (...args: never) => object;
  /** Makes a node from its fields. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the description cannot refer to its own type
  readonly create?: (fields: any) => object;
  /** The value of the tag, or the array's head; the case's name by default. */
  readonly tag?: string | number;
  /** The case's name by default. */
  readonly symbol?: string;
  /** One field, and those of its values that stand as symbols: as they are, or under other names. */
  readonly symbolFrom?: Readonly<Record<string, readonly string[] | Readonly<Record<string, string>>>>;
}

/** Says how the nodes of your own trees are built, so that rules can see them as terms. */
export interface Description {
  /** The key that tells objects apart; "type" by default. */
  readonly tag?: string;
  /** The kinds of node, by name. */
  readonly cases: Readonly<Record<string, CaseDescription>>;
  /** The scalars that are nodes by themselves. */
  readonly leaves?: readonly LeafKind[];
  /** The extra properties that a new node takes from any node that it replaces. */
  readonly keep?: readonly string[];
  /** Whether to go through the nodes that no case describes, to those that one does. */
  readonly descend?: boolean;
  /** The properties that `descend` does not follow, such as those that lead back up. By default, `parent`. */
  readonly ignore?: readonly string[];
}

type Get<Source, Key extends string, Otherwise> = Source extends { readonly [K in Key]: infer Value }
  ? Value
  : Otherwise;
type Names<D extends Description> = keyof D["cases"];
type TagKey<D> = Get<D, "tag", "type"> & string;
type TagOf<D extends Description, Name extends Names<D>> = Get<D["cases"][Name], "tag", Name>;
type FieldsOf<Case> = Get<Case, "fields", Record<never, never>>;

interface Kinds<Child> {
  node: Child;
  number: number;
  bigint: bigint;
  string: string;
  boolean: boolean;
  scalar: Scalar;
  opaque: unknown;
}

type Held<Field, Child> = Field extends readonly (infer Choice)[]
  ? Choice
  : Field extends `...${infer Element}[]`
    ? Held<Element, Child>[]
    : Field extends `...${infer Element}` | `${infer Element}[]`
      ? Held<Element, Child>[]
      : Field extends `${infer Present}?`
        ? Held<Present, Child> | null | undefined
        : Kinds<Child>[Field & Kind];

type OptionalKeys<Fields> = {
  [F in keyof Fields]: Fields[F] extends `...${string}` ? never : Fields[F] extends `${string}?` ? F : never;
}[keyof Fields];

type TaggedNode<
  D extends Description,
  Name extends Names<D>,
  Fields = FieldsOf<D["cases"][Name]>,
> = (D["cases"][Name] extends { readonly has: string } ? unknown : { [K in TagKey<D>]: TagOf<D, Name> }) & {
  [F in Exclude<keyof Fields, OptionalKeys<Fields>>]: Held<Fields[F], NodeOf<D>>;
} & {
  [F in OptionalKeys<Fields>]?: Held<Fields[F], NodeOf<D>>;
};

interface ArrayNode<D extends Description, Head, Items> extends ReadonlyArray<Head | Held<Items, NodeOf<D>>> {
  readonly 0: Head;
}

type Unspread<Field> = Field extends `...${infer Element}[]`
  ? Element
  : Field extends `...${infer Element}`
    ? Element
    : Field;

type CaseNode<D extends Description, Name extends Names<D>> = D["cases"][Name] extends {
  readonly class: abstract new (...args: never) => infer Instance;
}
  ? Instance
  : D["cases"][Name] extends { readonly items: readonly (infer Field)[] }
    ? ArrayNode<D, D["cases"][Name] extends { readonly anyHead: true } ? string : TagOf<D, Name>, Unspread<Field>>
    : TaggedNode<D, Name>;

export type LeafOf<D> = D extends { readonly leaves: readonly (infer Leaf extends LeafKind)[] }
  ? Kinds<never>[Leaf]
  : never;

/** The values that a description describes. */
export type NodeOf<D extends Description> =
  | { [Name in Names<D>]: CaseNode<D, Name> }[Names<D>]
  | LeafOf<D>
  | (D extends { readonly descend: true } ? object : never);

/** The members of a union that may have this tag. */
type Tagged<Node, Key extends string, Tag> = Node extends { readonly [K in Key]: infer Own }
  ? Tag extends Own
    ? Node
    : never
  : never;

/** The part of the type `Node` that one case is about. */
type Member<D extends Description, Name extends Names<D>, Node> = D["cases"][Name] extends
  { readonly class: unknown } | { readonly items: unknown } | { readonly has: string }
  ? CaseNode<D, Name>
  : Tagged<Node, TagKey<D>, TagOf<D, Name>>;

type Folded<Fields, Result> = { -readonly [F in keyof Fields]: Held<Fields[F], Result> };

/** A function for each case. It is given the fields, with results in place of the children, and then the node. */
export type Handlers<D extends Description, Node, Result> = {
  readonly [Name in Names<D>]: (
    fields: Folded<Get<D["cases"][Name], "items", FieldsOf<D["cases"][Name]>>, Result>,
    node: Member<D, Name, Node>,
  ) => Result;
};

type KeysOfAny<Union> = Union extends unknown ? keyof Union : never;
type Only<Given, Allowed> = { readonly [K in keyof Given]: K extends Allowed ? unknown : never };

/** Whether a field's kind suits the type that the host gives it. They need only overlap, since the rest is opaque. */
type Suits<Field, Type> = unknown extends Type
  ? true
  : Field extends `${infer Present}?`
    ? Suits<Present, NonNullable<Type>>
    : Field extends `...${infer Element}[]` | `${infer Element}[]`
      ? Type extends readonly (infer Own)[]
        ? Suits<Element, Own>
        : never
      : Field extends `...${infer Element}`
        ? Type extends readonly (infer Own)[]
          ? Suits<Element, Own>
          : never
        : Field extends readonly string[]
          ? Field[number] extends Type
            ? true
            : never
          : Field extends "opaque"
            ? true
            : [Field, Type] extends ["node", readonly object[]]
              ? never
              : Type extends (Field extends "node" ? object | Scalar : Kinds<never>[Field & Kind])
                ? true
                : never;

type TypeAt<Union, Key> = Union extends unknown ? (Key extends keyof Union ? Union[Key] : never) : never;

/** The compiler's message shows these texts, which name the field at fault. */
type CheckedFields<Fields, Own> = {
  readonly [K in keyof Fields]: K extends KeysOfAny<Own>
    ? [Suits<Fields[K], TypeAt<Own, K>>] extends [never]
      ? Complaint<`the kind does not suit the type of the field ${K & string}`>
      : unknown
    : Complaint<`the type has no field ${K & string}`>;
};

interface Complaint<Text> {
  readonly complaint: Text;
}

type RequiredKeys<Own> = { [K in keyof Own]-?: undefined extends Own[K] ? never : K }[keyof Own];

/** Where a node stood in its text, and how it was written there, are no part of what it is. */
type Incidental = "line" | "column" | "offset" | "start" | "end" | "pos" | "loc" | "range" | "span" | "raw" | "parent";

/** The fields that a new node would lack. A class or `create` may supply them, and `keep` hands some on. */
type LeftOut<D extends Description, Name extends Names<D>, Node> = D["cases"][Name] extends
  { readonly class: unknown } | { readonly items: unknown } | { readonly create: unknown }
  ? never
  : Exclude<
      RequiredKeys<Member<D, Name, Node>>,
      | TagKey<D>
      | Incidental
      | keyof FieldsOf<D["cases"][Name]>
      | (D extends { readonly keep: readonly (infer Kept)[] } ? Kept : never)
    >;

/** Makes a description that disagrees with the host's type, or with itself, fail to compile. */
export type Checked<D extends Description, Node> = Only<D, keyof Description> & {
  readonly cases: {
    readonly [Name in Names<D>]: [Member<D, Name, Node>] extends [never]
      ? Complaint<`the type has no node with the tag ${Name & string}`>
      : Only<D["cases"][Name], keyof CaseDescription> & {
          readonly fields?: CheckedFields<FieldsOf<D["cases"][Name]>, Member<D, Name, Node>>;
          readonly symbolFrom?: Only<Get<D["cases"][Name], "symbolFrom", unknown>, keyof FieldsOf<D["cases"][Name]>>;
        } & ([LeftOut<D, Name, Node>] extends [never]
            ? unknown
            : Complaint<`describe the required field ${LeftOut<D, Name, Node> & string}, or list it in keep`>);
  };
};
