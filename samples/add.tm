{ Adds two numbers in unary: fills the blank between them, and takes the first 1 away. }
{ example: 2 3 => 5 }
{ example: 0 0 => 0 }
{ example: 4 0 => 4 }
{ example: 100000000000000000000 7 => 100000000000000000007 }
read x, y;
Right(*);
Print 1;
Left(*);
Right;
Print *;
halt
