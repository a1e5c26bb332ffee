{ Doubles a number in unary. Each 1 that is erased on the left becomes two beyond the next blank. }
{ example: 0 => 0 }
{ example: 3 => 6 }
{ example: 500 => 1000 }
read x;
Right;
while 1 do [
  Print *;
  Right(*); Right(*);
  Print 1; Right; Print 1;
  Left(*); Left(*);
  Right ];
halt
