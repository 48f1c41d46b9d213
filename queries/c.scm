; The parts of a C declaration. Each capture becomes a Shape of that role (src/headers/declarations/shapes.ts), inside
; the capture that encloses it, and declarators.ts makes types of those. Other nodes, such as parentheses, are looked
; through. In the text that is parsed, every name is `x`, every built-in or tagged type `int`, and every bound `1`.
;
; Keep each pattern to one node: one that names a parent too takes several times as long to compile.

; Specifiers, followed by any declarators: `const x *x, x[1]`.
[(declaration) (parameter_declaration) (field_declaration)] @typed

; The type among the specifiers, or the name that a declarator ends in.
[(primitive_type) (type_identifier) (identifier) (field_identifier)] @name

; `const`, `volatile` or `_Atomic`, of the specifiers or the pointer that it stands in.
(type_qualifier) @qualifier

; Declarators, outermost first. An abstract one has no name, as in `void f(int *)`.
[(pointer_declarator) (abstract_pointer_declarator)] @pointer
[(array_declarator) (abstract_array_declarator)] @array
[(function_declarator) (abstract_function_declarator)] @function

(parameter_list) @parameters

; In the body of a struct, the `: 1` after a declarator. In that of an enum, `x` or `x = 1`.
(bitfield_clause) @width
(enumerator) @enumerator
