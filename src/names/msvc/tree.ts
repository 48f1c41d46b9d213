/** The syntax tree of a name decorated by Microsoft's C++ compiler. A back-reference shares an earlier node. */

export interface Qualifiers {
  isConst: boolean;
  isVolatile: boolean;
  isRestrict?: boolean;
  isUnaligned?: boolean;
}

export type Part = { templateArguments?: Argument[] } & (
  | { kind: 'identifier' | 'operator' | 'anonymous-namespace'; text: string }
  /** Made by the compiler, such as `scalar deleting dtor'. */
  | { kind: 'helper'; text: string }
  /** These take their names from the part before them, and from the function's result. */
  | { kind: 'constructor' | 'destructor' }
  | { kind: 'conversion'; to?: TypeNode }
  /** A numbered block of a function's body. */
  | { kind: 'block'; owner: Entity; number: string }
  /** What constructs or destroys a variable, whose name or whole symbol is inside its own. */
  | { kind: 'lifetime'; title: string; variable: Entity | Path }
);

/** Outermost first, which is the reverse of the mangled order. */
export type Path = Part[];

export interface Signature {
  /** Those of `this`. */
  qualifiers: Qualifiers;
  refQualifier: '' | '&' | '&&';
  convention: string;
  /** Absent for a constructor or destructor. */
  returns?: TypeNode;
  parameters: TypeNode[];
  isVariadic: boolean;
  isNoexcept: boolean;
}

export type TypeNode = { qualifiers?: Qualifiers } & (
  | { kind: 'builtin'; text: string }
  /** A class or enum; without a keyword, an alias template or a placeholder such as `<auto>`. */
  | { kind: 'named'; keyword: string; path: Path }
  /** With an `owner`, a pointer to member. */
  | { kind: 'pointer'; sign: '*' | '&' | '&&'; to: TypeNode; owner?: Path }
  /** An unknown length is empty. */
  | { kind: 'array'; lengths: string[]; element: TypeNode }
  | { kind: 'function'; signature: Signature }
);

export type Argument =
  | TypeNode
  | { kind: 'integer'; value: string }
  /** A pointer or reference to a symbol. A pointer to member may come with offsets, or be only those. */
  | { kind: 'address'; sign: '&' | ''; target?: Entity; offsets: string[] };

export interface Membership {
  access?: 'public' | 'protected' | 'private';
  memberKind?: 'static' | 'virtual' | 'plain';
}

export interface FunctionEntity extends Membership {
  kind: 'function';
  path: Path;
  /** Absent for an `extern "C"` function that is named only as the scope of a static variable. */
  signature?: Signature;
  isExternC: boolean;
  /** How a thunk moves `this`: `adjustor{8}'. */
  adjustment?: string;
}

export type Entity =
  | FunctionEntity
  | ({ kind: 'variable'; path: Path; type: TypeNode } & Membership)
  /** Data or code that the compiler makes for the class or function `path`. `bases` says for which subobject. */
  | { kind: 'special'; code: string; path: Path; prefix: string; title: string; bases: Path[] }
  | { kind: 'type-descriptor'; type: TypeNode }
  | { kind: 'string-literal'; text: string };
