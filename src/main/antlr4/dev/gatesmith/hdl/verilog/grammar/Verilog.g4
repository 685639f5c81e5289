// Verilog-2005, after preprocessing.
//
// Tokens come from the Scanner and the Preprocessor, which take the keywords and operators from this
// grammar's vocabulary. One token of look-ahead decides nearly every choice, so that the parser is
// quick before the JVM has warmed up. For the same reason the grammar is a little wider than the
// language, and an expression is a flat list; TreeBuilder and ExpressionBuilder do the rest.
grammar Verilog;

tokens { IDENTIFIER, SYSTEM_NAME, DECIMAL, BASED, REAL, STRING, INVALID }

source : description* EOF ;

parameterValue : expression EOF ;

description : attributes? (module | primitive) | ';' ;

module : ('module' | 'macromodule') IDENTIFIER parameterPorts? ports? ';' items 'endmodule' ;

primitive : 'primitive' IDENTIFIER ~'endprimitive'* 'endprimitive' ;

attributes : ('(*' attribute (',' attribute)* '*)')+ ;

attribute : IDENTIFIER ('=' expression)? ;

parameterPorts : '#' '(' (parameterPort (',' parameterPort)*)? ')' ;

parameterPort : attributes? head? declarator ;

ports : '(' port (',' port)* ')' ;

// After a declaration, a bare name declares another port like it.
port
  : attributes?
    ( head declarator
    | '.' IDENTIFIER '(' inner=expression? ')'
    | inner=expression ('=' initial=expression)?
    )?
  ;

// Declarations

declaration : head declarator (',' declarator)* ';' ;

head : (role kind? | kind) strength? ('vectored' | 'scalared')? signed='signed'? range? delay? ;

role : 'input' | 'output' | 'inout' | 'parameter' | 'localparam' | 'specparam' ;

kind
  : 'wire' | 'tri' | 'uwire' | 'wand' | 'triand' | 'wor' | 'trior' | 'supply0' | 'supply1'
  | 'tri0' | 'tri1' | 'trireg'
  | 'reg' | 'integer' | 'time' | 'real' | 'realtime' | 'genvar' | 'event'
  ;

declarator : IDENTIFIER range* ('=' typical)? ;

range : '[' expression ':' expression ']' ;

strength : '(' level (',' level)? ')' ;

level
  : 'supply0' | 'strong0' | 'pull0' | 'weak0' | 'highz0'
  | 'supply1' | 'strong1' | 'pull1' | 'weak1' | 'highz1'
  | 'small' | 'medium' | 'large'
  ;

delay : '#' (DECIMAL | REAL | IDENTIFIER | '(' typical (',' typical)* ')') ;

// Module items

items : item* ;

item
  : attributes?
    ( declaration | continuousAssign | defparam | process | subroutine | instantiation | gates
    | generateRegion | generateBlock | generateIf | generateCase | generateFor | specify | ';'
    )
  ;

continuousAssign : 'assign' strength? delay? assignment (',' assignment)* ';' ;

defparam : 'defparam' assignment (',' assignment)* ';' ;

assignment : target '=' typical ;

process : ('always' | 'initial') statement ;

subroutine
  : 'function' 'automatic'? signed='signed'? kind? range? IDENTIFIER ports? ';' statements 'endfunction'
  | 'task' 'automatic'? IDENTIFIER ports? ';' statements 'endtask'
  ;

instantiation : IDENTIFIER ('#' (connections | DECIMAL | REAL))? instance (',' instance)* ';' ;

instance : IDENTIFIER range? connections ;

connections : '(' connection (',' connection)* ')' ;

connection : attributes? ('.' IDENTIFIER '(' typical? ')' | typical)? ;

gates : gateKind strength? delay? gate (',' gate)* ';' ;

gateKind
  : 'and' | 'nand' | 'or' | 'nor' | 'xor' | 'xnor' | 'buf' | 'not'
  | 'bufif0' | 'bufif1' | 'notif0' | 'notif1' | 'pullup' | 'pulldown'
  | 'nmos' | 'pmos' | 'cmos' | 'rnmos' | 'rpmos' | 'rcmos'
  | 'tran' | 'tranif0' | 'tranif1' | 'rtran' | 'rtranif0' | 'rtranif1'
  ;

gate : (IDENTIFIER range?)? '(' expression (',' expression)* ')' ;

generateRegion : 'generate' items 'endgenerate' ;

generateBlock : 'begin' (':' IDENTIFIER)? items 'end' ;

generateIf : 'if' '(' expression ')' item ('else' item)? ;

generateCase : 'case' '(' expression ')' generateArm* 'endcase' ;

generateArm : labels item ;

generateFor : 'for' '(' assignment ';' expression ';' assignment ')' item ;

specify : 'specify' ~'endspecify'* 'endspecify' ;

// Statements

statements : statement* ;

statement
  : attributes?
    ( action | block | conditional | caseStatement | forLoop | loop | timed | disable | systemTask
    | declaration | simulationOnly | ';'
    )
  ;

// An assignment, or a call of a task.
action : target (operator=('=' | '<=') (timing | 'repeat' '(' expression ')' timing)? value=expression | arguments)? ';' ;

block : 'begin' (':' IDENTIFIER)? statements 'end' ;

conditional : 'if' '(' expression ')' statement ('else' statement)? ;

caseStatement : ('case' | 'casez' | 'casex') '(' expression ')' attributes? caseArms 'endcase' ;

caseArms : caseArm* ;

caseArm : labels statement ;

labels : expression (',' expression)* ':' | 'default' ':'? ;

forLoop : 'for' '(' assignment ';' expression ';' assignment ')' statement ;

loop : (('while' | 'repeat') '(' expression ')' | 'forever') statement ;

timed : timing statement ;

timing : delay | '@' ('*' | reference | '(' ('*' | event (('or' | ',') event)*) ')') ;

event : edge=('posedge' | 'negedge')? expression ;

disable : 'disable' reference ';' ;

systemTask : SYSTEM_NAME arguments? ';' ;

simulationOnly
  : 'fork' (':' IDENTIFIER)? statements 'join'
  | 'wait' '(' expression ')' statement
  | ('assign' | 'force') assignment ';'
  | ('deassign' | 'release' | '->') target ';'
  ;

// Expressions

target : reference | '{' target (',' target)* '}' ;

typical : expression (':' expression ':' expression)? ;

expression : operand (binary attributes? operand)* ('?' attributes? expression ':' expression)? ;

binary
  : '**' | '*' | '/' | '%' | '+' | '-' | '<<' | '>>' | '<<<' | '>>>' | '<' | '<=' | '>' | '>='
  | '==' | '!=' | '===' | '!==' | '&' | '^' | '~^' | '^~' | '|' | '&&' | '||'
  ;

operand
  : unary attributes? operand
  | DECIMAL BASED?
  | BASED
  | REAL
  | STRING
  | reference (attributes? arguments)?
  | SYSTEM_NAME arguments?
  | concatenation
  | '(' typical ')'
  ;

unary : '+' | '-' | '!' | '~' | '&' | '~&' | '|' | '~|' | '^' | '~^' | '^~' ;

concatenation : '{' expression (concatenation | (',' expression)*) '}' ;

reference : IDENTIFIER selector* ;

selector : '.' IDENTIFIER | '[' expression (operator=(':' | '+:' | '-:') expression)? ']' ;

arguments : '(' expression? (',' expression?)* ')' ;
