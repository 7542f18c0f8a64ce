// Tags are paired by MarkupSyntax, which can then name both ends of a mismatch.
parser grammar MarkupParser;

options { tokenVocab = MarkupLexer; }

document  : piece* EOF;
piece     : startTag | endTag | TEXT | CDATA | SCRIPT;
startTag  : OPEN NAME attribute* (CLOSE | SELF_CLOSE);
endTag    : END_OPEN NAME CLOSE;
attribute : NAME (EQUALS VALUE)?;
