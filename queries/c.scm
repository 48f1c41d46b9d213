; The parts of a file-scope declaration. Captures come outermost first, and each declarator ends in one name.
; A pattern that names a parent too takes several times as long to compile.

declarator: (_) @declarator

(init_declarator) @initialized
(function_declarator) @function
(pointer_declarator) @pointer
(array_declarator) @array
(identifier) @name
