// The tokens of app script, a subset of JavaScript. ScriptTokens refines them before parsing.
lexer grammar ScriptLexer;

// Made by ScriptTokens, so that the parser never has to look far ahead.
tokens { BLOCK_OPEN, DECLARE_FUNCTION, FOR_EACH, OF }

@members {
  /** Set after each token: whether a slash would start a regular expression or divide. */
  boolean operandExpected = true;
}

SPACE   : [ \t\r\n\u000B\f\u00A0\uFEFF\u2028\u2029]+ -> skip;
COMMENT : ('/*' .*? '*/' | '//' ~[\r\n]*) -> skip;

AWAIT: 'await'; BREAK: 'break'; CASE: 'case'; CATCH: 'catch'; CONST: 'const';
CONTINUE: 'continue'; DEFAULT: 'default'; DELETE: 'delete'; DO: 'do'; ELSE: 'else';
FINALLY: 'finally'; FOR: 'for'; FUNCTION: 'function'; IF: 'if'; IN: 'in';
INSTANCEOF: 'instanceof'; LET: 'let'; NEW: 'new'; RETURN: 'return'; SWITCH: 'switch';
THROW: 'throw'; TRY: 'try'; TYPEOF: 'typeof'; VAR: 'var'; VOID: 'void'; WHILE: 'while';
CONSTANT    : 'true' | 'false' | 'null' | 'this';
UNSUPPORTED : 'class' | 'import' | 'export' | 'yield' | 'with' | 'super' | 'debugger';
NAME        : [\p{L}_$] [\p{L}\p{N}_$]*;

NUMBER : '0' [xXoObB] [0-9a-fA-F_]+ 'n'?
       | (DIGITS ('.' DIGITS?)? | '.' DIGITS) ([eE] [+\-]? DIGITS)? 'n'?;
STRING : '"' (~["\\] | '\\' .)* '"' | '\'' (~['\\] | '\\' .)* '\'';
REGEX  : '/' {operandExpected}? (~[*/\\[\r\n] | REGEX_PART) (~[/\\[\r\n] | REGEX_PART)* '/' [a-z]*;

TEMPLATE_OPEN : '`' -> pushMode(TEMPLATE);
BRACE_OPEN    : '{' -> pushMode(DEFAULT_MODE);
BRACE_CLOSE   : '}' { if (!_modeStack.isEmpty()) popMode(); };

PAREN_OPEN: '('; PAREN_CLOSE: ')'; BRACKET_OPEN: '['; BRACKET_CLOSE: ']';
SEMICOLON: ';'; COMMA: ','; COLON: ':'; QUESTION: '?'; DOT: '.'; SPREAD: '...'; ARROW: '=>';
SAFE_DOT : '?.' {_input.LA(1) < '0' || _input.LA(1) > '9'}?;
STEP     : '++' | '--';
NOT      : '!' | '~';
POWER    : '**';
PRODUCT  : '*' | '/' | '%';
SIGN     : '+' | '-';
SHIFT    : '<<' | '>>' | '>>>';
ORDER    : '<' | '>' | '<=' | '>=';
EQUALITY : '==' | '!=' | '===' | '!==';
BIT_AND: '&'; BIT_XOR: '^'; BIT_OR: '|'; AND: '&&'; OR: '||'; COALESCE: '??';
ASSIGN   : '=';
UPDATE   : (POWER | PRODUCT | SIGN | SHIFT | '&' | '^' | '|' | '&&' | '||' | '??') '=';
STRAY    : .;

fragment DIGITS     : [0-9] [0-9_]*;
fragment REGEX_PART : '\\' ~[\r\n] | '[' (~[\]\\\r\n] | '\\' ~[\r\n])* ']';

mode TEMPLATE;

TEMPLATE_CLOSE : '`' -> popMode;
HOLE_OPEN      : '${' -> pushMode(DEFAULT_MODE);
TEMPLATE_TEXT  : (~[`\\$] | '\\' .)+ | [$\\];
