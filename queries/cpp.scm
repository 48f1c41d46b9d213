; The parts of one C++ declaration. src/headers/cpp/shapes.ts nests the captures by their extent,
; so whatever is not captured here, such as the parentheses around a declarator, is looked through.

; Qualifiers and a type name, followed by any declarators.
[(declaration) (function_definition) (parameter_declaration) (type_descriptor)] @typed

[(primitive_type) (type_identifier) (template_type) (identifier) (qualified_identifier) (template_function)] @name

(template_argument_list) @arguments
(template_argument_list (_) @argument)

[(type_qualifier) (ref_qualifier)] @qualifier

[(pointer_declarator) (abstract_pointer_declarator)] @pointer
[(reference_declarator) (abstract_reference_declarator)] @reference
[(array_declarator) (abstract_array_declarator)] @array
[(function_declarator) (abstract_function_declarator)] @function
(parameter_list) @parameters

; Of a variable: `Point origin(a.x, a.y)`.
(argument_list) @initializer
