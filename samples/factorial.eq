{ The factorial function. Its stack commands, and their trace on 3, are those of report 4.3. }
{ example: 0 => 1 }
{ example: 25 => 15511210043330985984000000 }
{ example: true => undefined }
factorial(n) =
  if n ≤ 1 then 1
  else n * factorial(n - 1)
