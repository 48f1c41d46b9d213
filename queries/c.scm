; The declarators of a file-scope declaration. Each names one function, variable or type.
(translation_unit (declaration declarator: (_) @declarator))
(translation_unit (function_definition declarator: (_) @declarator))
