// App markup as people write it. Unlike XML, values may hold '<' and '&', and take backticks.
lexer grammar MarkupLexer;

COMMENT     : '<!--' .*? '-->' -> skip;
DECLARATION : '<?' .*? '?>' -> skip;
CDATA       : '<![CDATA[' .*? ']]>';
SCRIPT      : '<script' BLANK* '>' .*? '</script' BLANK* '>';
// Each of these is matched only if the longer form above is not.
UNCLOSED    : '<!--' | '<?' | '<![CDATA[' | '<script' BLANK* '>';
END_OPEN    : '</' -> pushMode(TAG);
OPEN        : '<' -> pushMode(TAG);
TEXT        : (~'<' | '<' (BLANK | [=0-9]))+;

fragment BLANK : [ \t\r\n];

mode TAG;

TAG_COMMENT : '<!--' .*? '-->' -> skip;
SPACE       : BLANK+ -> skip;
CLOSE       : '>' -> popMode;
SELF_CLOSE  : '/>' -> popMode;
EQUALS      : '=';
NAME        : [\p{L}_$] [\p{L}\p{N}_$.:\-]*;
VALUE       : '"' ~'"'* '"' | '\'' ~'\''* '\'' | '`' ~'`'* '`';
STRAY       : .;
