// App script. Parameters and other patterns are read as expressions, and checked by the translator.
parser grammar ScriptParser;

options { tokenVocab = ScriptLexer; }

program : statement* EOF;
binding : expression EOF;
block   : BLOCK_OPEN statement* '}';

statement
  : block                                                                      # Nested
  | declaration ';'                                                            # Declare
  | DECLARE_FUNCTION NAME arguments block                                      # DeclareFunction
  | IF '(' expression ')' statement (ELSE statement)?                          # If
  | FOR '(' (declaration | first=expression)? ';' test=expression? ';' step=expression? ')'
    statement                                                                  # For
  | FOR_EACH '(' kind=(LET | CONST | VAR)? primary OF expression ')' statement # ForEach
  | WHILE '(' expression ')' statement                                         # While
  | DO statement WHILE '(' expression ')'                                      # DoWhile
  | SWITCH '(' expression ')' BLOCK_OPEN switchCase* '}'                       # Switch
  | TRY body=block (CATCH ('(' primary ')')? rescue=block)? (FINALLY last=block)? # Try
  | word=(RETURN | THROW | BREAK | CONTINUE) expression? ';'                   # Leave
  | expression ';'                                                             # Evaluate
  | ';'                                                                        # Empty
  ;

declaration : kind=(LET | CONST | VAR) declarator (',' declarator)*;
declarator  : primary ('=' single)?;
switchCase  : (CASE expression | DEFAULT) ':' statement*;

expression : single (',' single)*;
single
  : operand ( '?' then=single ':' otherwise=single
            | assign=('=' | UPDATE) value=single
            | ARROW (block | result=single) )?
  ;

operand
  : primary                                                         # Atom
  | operand ('.' | SAFE_DOT) NAME                                   # Member
  | operand SAFE_DOT? '[' expression ']'                            # Index
  | operand SAFE_DOT? arguments                                     # Call
  | operand STEP                                                    # Postfix
  | op=(NOT | SIGN | STEP | TYPEOF | VOID | DELETE | AWAIT) operand # Prefix
  | <assoc=right> operand op=POWER operand                          # Binary
  | operand op=PRODUCT operand                                      # Binary
  | operand op=SIGN operand                                         # Binary
  | operand op=SHIFT operand                                        # Binary
  | operand op=(ORDER | IN | INSTANCEOF) operand                    # Binary
  | operand op=EQUALITY operand                                     # Binary
  | operand op='&' operand                                          # Binary
  | operand op='^' operand                                          # Binary
  | operand op='|' operand                                          # Binary
  | operand op='&&' operand                                         # Binary
  | operand op=('||' | '??') operand                                # Binary
  ;

primary
  : NAME                                                       # Name
  | (NUMBER | STRING | REGEX | CONSTANT)                       # Literal
  | NEW NAME                                                   # New
  | FUNCTION NAME? arguments block                             # Function
  | arguments                                                  # Group
  | '[' (item | ',')* ']'                                      # Array
  | '{' (field (',' field)* ','?)? '}'                         # Object
  | TEMPLATE_OPEN (TEMPLATE_TEXT | HOLE_OPEN expression '}')* TEMPLATE_CLOSE # Template
  ;

arguments : '(' (item (',' item)* ','?)? ')';
item      : SPREAD? single;
field
  : SPREAD value=single
  | (key=(NAME | STRING | NUMBER) | '[' computed=single ']')
    (':' value=single | '=' fallback=single | arguments block)?
  ;
