# Names and symbols that mean something to LaTeX or to Graphviz.
input: '_#$%&'
blank: ' '
start state: 'q_0#$%&'
table:
  'q_0#$%&':
    '_': {write: '#', R: '\input{x}'}
    '$': {write: '%', R: '\input{x}'}
    '&': R
    '[': {write: ']', R: '[a]'}
  '\input{x}':
    '{': {write: '}', L: '^~"<<-->>'}
    '\': {write: '~', L: '^~"<<-->>'}
    '*': {write: '^', R: '*b'}
  '^~"<<-->>':
    ' ': {write: '□', R: 'q₁é'}
    'α': {write: '⊢', L: 'q_0#$%&'}
  '[a]':
    '`': {write: "'", R: '*b'}
    '|': {write: '@', R: '*b'}
  '*b':
  'q₁é':
