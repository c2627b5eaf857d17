// The rule language. Terms are Turtle's and expressions are SPARQL's. The grammar also accepts
// some mistakes, such as an atom on a named graph, so that the reader can refuse them with a hint.
grammar Datalog;

// A document is read one statement at a time, so that the first error in it is the one reported.
statement : prefixDeclaration | baseDeclaration | clause | EOF ;

prefixDeclaration : (PREFIX | AT_PREFIX) PNAME_NS IRIREF '.'? ;
baseDeclaration : (BASE | AT_BASE) IRIREF '.'? ;

clause : atom (',' atom)* (':-' body?)? '.' ;
body : condition (',' condition)* ;
condition : atom | negation | filter | bind | aggregate ;

atom
  : iri? '[' terms? ']' graph=term?  # bracketAtom
  | name '(' terms? ')'              # helperAtom
  | iri '(' terms? ')'               # tableAtom
  ;
terms : term (',' term)* ;

negation : NOT (EXISTS VARIABLE (','? VARIABLE)* IN)? (atom | '(' atom (',' atom)* ')') ;
filter : FILTER ('(' expression ')' | call) ;
bind : BIND '(' expression AS VARIABLE ')' ;
aggregate : AGGREGATE '(' body? (ON VARIABLE (','? VARIABLE)*)? aggregation* ')' ;
aggregation : BIND NAME '(' DISTINCT? (expression | '*') ')' AS VARIABLE ;

expression : conjunction ('||' conjunction)* ;
conjunction : comparison ('&&' comparison)* ;
comparison : sum (operator=('=' | '!=' | '<' | '>' | '<=' | '>=') sum | NOT? IN arguments)? ;
sum : product (operators+=('+' | '-') product)* ;
product : unary (operators+=('*' | '/') unary)* ;
unary : operator=('!' | '+' | '-')? ('(' expression ')' | call | value) ;
call : (NAME | iri) arguments ;
arguments : '(' (expression (',' expression)*)? ')' ;

term : sign=('+' | '-') number | value | A ;
value : VARIABLE | iri | BLANK_NODE | literal | number | BOOLEAN ;
literal : STRING (language=(LANGUAGE | AT_PREFIX | AT_BASE) | '^^' iri)? ;
number : INTEGER | DECIMAL | DOUBLE ;
iri : IRIREF | PNAME_LN | PNAME_NS ;
name : NAME | QUOTED_NAME | A | AS | BASE | DISTINCT | EXISTS | IN | ON | PREFIX ;

A : 'a' ;
AGGREGATE options { caseInsensitive = true; } : 'aggregate' ;
AS options { caseInsensitive = true; } : 'as' ;
AT_BASE options { caseInsensitive = true; } : '@base' ;
AT_PREFIX options { caseInsensitive = true; } : '@prefix' ;
BASE options { caseInsensitive = true; } : 'base' ;
BIND options { caseInsensitive = true; } : 'bind' ;
BOOLEAN options { caseInsensitive = true; } : 'true' | 'false' ;
DISTINCT options { caseInsensitive = true; } : 'distinct' ;
EXISTS options { caseInsensitive = true; } : 'exist' 's'? ;
FILTER options { caseInsensitive = true; } : 'filter' ;
IN options { caseInsensitive = true; } : 'in' ;
NOT options { caseInsensitive = true; } : 'not' ;
ON options { caseInsensitive = true; } : 'on' ;
PREFIX options { caseInsensitive = true; } : 'prefix' ;

IRIREF : '<' (~[<>"{}|^`\\\u0000-\u0020] | '\\' [uU])* '>' ;
PNAME_NS : PN_PREFIX? ':' ;
PNAME_LN : PN_PREFIX? ':' (START | [:0-9] | PLX) ((PART | [.:] | PLX)* (PART | ':' | PLX))? ;
BLANK_NODE : '_:' ((START | [0-9]) ((PART | '.')* PART)? | QUOTED_NAME) ;
VARIABLE : [?$] ((START | [0-9]) (START | [0-9] | MARK)* | QUOTED_NAME) ;
LANGUAGE : '@' ([a-zA-Z]+ ('-' [a-zA-Z0-9]+)* | QUOTED_NAME) ;
NAME : START PART* ;
QUOTED_NAME : '`' (~[`\\\r\n] | '\\' .)* '`' ;

INTEGER : [0-9]+ ;
DECIMAL : [0-9]* '.' [0-9]+ ;
DOUBLE : ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) [eE] [+-]? [0-9]+ ;
STRING
  : '"""' (('"' | '""')? (~["\\] | '\\' .))* '"""'
  | '\'\'\'' (('\'' | '\'\'')? (~['\\] | '\\' .))* '\'\'\''
  | '"' (~["\\\r\n] | '\\' .)* '"'
  | '\'' (~['\\\r\n] | '\\' .)* '\''
  ;

COMMENT : '#' ~[\r\n]* -> skip ;
// Joined files have a byte order mark in the middle, and text from web pages has no-break spaces.
SPACE : [ \t\r\n\f\u00A0\uFEFF]+ -> skip ;
STRAY : . ;

fragment PN_PREFIX : LETTER ((PART | '.')* PART)? ;
fragment PLX : '%' [0-9a-fA-F] [0-9a-fA-F] | '\\' [_~.\-!$&'()*+,;=/?#@%] ;
fragment START : LETTER | '_' ;
fragment PART : START | [\-0-9] | MARK ;
fragment MARK : [\u00B7\u0300-\u036F\u203F\u2040] ;
fragment LETTER
  : [A-Za-z\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C\u200D]
  | [\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFEFE\uFF00-\uFFFD]
  | [\u{10000}-\u{EFFFF}]
  ;
