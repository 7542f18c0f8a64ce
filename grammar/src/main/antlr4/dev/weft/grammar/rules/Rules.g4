// Formatting rules and filters. Each header and each rule is parsed alone, so that one mistake never
// hides the next; Statements finds them by their indentation.
//
// No decision looks more than two tokens ahead, which keeps parsing linear. For that, a bracket may
// hold a condition or a value, and ConditionBuilder checks which one is in place. Chains are loops,
// so only brackets deepen the stack.
grammar Rules;

filter : condition EOF ;
header : scope ':' EOF ;
ruleLine : (style format? | format style?) (IF condition)? EOF ;
loneOperand : sum EOF ;

scope
  : COLUMN columnName
  | ROW rowNumber
  | CELL (OPEN columnName COMMA rowNumber CLOSE | CELL_ID)
  ;

style : STYLE OPEN (preset (COMMA optionList?)? | optionList) CLOSE ;
format : FORMAT (OPEN preset (COMMA optionList?)? | DOT formatType OPEN optionList?) CLOSE ;
preset : STRING ;
formatType : word ;
optionList : option (COMMA option)* COMMA? ;
option : optionName ASSIGN optionValue ;
optionName : word ;
optionValue : literal | mapping ;
mapping : OPEN_BRACE (entry (COMMA entry)* COMMA?)? CLOSE_BRACE ;
entry : literal COLON optionValue ;

condition : conjunction (OR conjunction)* ;
conjunction : negation (AND negation)* ;
negation : NOT? comparison ;
comparison : sum (test caseFlag?)? ;
test
  : operator=(EQ | NE | LT | LE | GT | GE | CONTAINS | STARTSWITH | ENDSWITH) sum
  | operator=IN list
  | operator=BETWEEN sum betweenAnd sum
  | operator=(ISEMPTY | ISNOTEMPTY | ISNAN)
  ;
betweenAnd : AND ;
caseFlag : OPEN CASE CLOSE ;
list : OPEN_LIST (literal (COMMA literal)* COMMA?)? CLOSE_LIST ;

sum : product (operators+=(PLUS | MINUS) product)* ;
product : signed (operators+=(TIMES | DIVIDE) signed)* ;
signed : (PLUS | MINUS)? primary ;
primary
  : VALUE
  | COL DOT columnName
  | ROW DOT rowNumber
  | CELL DOT columnName MINUS rowNumber
  | STRING
  | NUMBER
  | BOOLEAN
  | OPEN condition CLOSE
  ;

literal : STRING | BOOLEAN | (PLUS | MINUS)? NUMBER ;
rowNumber : NUMBER ;
columnName : word | STRING ;
word
  : NAME | BOOLEAN | COLUMN | ROW | CELL | STYLE | FORMAT | IF | VALUE | COL | AND | OR | NOT | IN
  | BETWEEN | CONTAINS | STARTSWITH | ENDSWITH | ISEMPTY | ISNOTEMPTY | ISNAN | CASE
  ;

COLUMN : 'column' ;
ROW : 'row' ;
CELL : 'cell' ;
STYLE : 'style' ;
FORMAT : 'format' ;
IF : 'if' ;
VALUE : 'value' ;
COL : 'col' ;
AND : 'and' ;
OR : 'or' ;
NOT : 'not' ;
CASE : 'case' ;

EQ : '==' ;
NE : '!=' ;
LT : '<' ;
LE : '<=' ;
GT : '>' ;
GE : '>=' ;
CONTAINS : 'contains' ;
STARTSWITH : 'startswith' ;
ENDSWITH : 'endswith' ;
IN : 'in' ;
BETWEEN : 'between' ;
ISEMPTY : 'isempty' ;
ISNOTEMPTY : 'isnotempty' ;
ISNAN : 'isnan' ;

PLUS : '+' ;
MINUS : '-' ;
TIMES : '*' ;
DIVIDE : '/' ;
ASSIGN : '=' ;
DOT : '.' ;
COMMA : ',' ;
COLON : ':' ;
OPEN : '(' ;
CLOSE : ')' ;
OPEN_LIST : '[' ;
CLOSE_LIST : ']' ;
OPEN_BRACE : '{' ;
CLOSE_BRACE : '}' ;

BOOLEAN : 'True' | 'False' | 'true' | 'false' ;
CELL_ID : 'tcell_' [0-9]+ '-' [a-zA-Z0-9_-]+ ;
NAME : [\p{L}_] [\p{L}\p{M}\p{Nd}_]* ;
NUMBER : [0-9]+ ('.' [0-9]+)? ([eE] [+-]? [0-9]+)? ;
STRING : DOUBLE_QUOTED '"' | SINGLE_QUOTED '\'' | ESCAPED '"' ;
UNCLOSED_STRING : DOUBLE_QUOTED | SINGLE_QUOTED | ESCAPED ;
COMMENT : '#' ~[\r\n]* -> channel(HIDDEN) ;
SPACE : [ \t\r\n\u00A0\uFEFF]+ -> skip ;
// Lexing never fails. The parser meets these and they get a hint.
STRAY : '&&' | '||' | '<>' | '===' | '!==' | '=>' | '=<' | . ;

fragment DOUBLE_QUOTED : '"' (~["\r\n] | '""')* ;
fragment SINGLE_QUOTED : '\'' (~['\r\n] | '\'\'')* ;
fragment ESCAPED : 'e"' (~["\\\r\n] | '\\' [nrt"\\])* ;
