Minimize
 cost: 3 x + 2 y + 10 open + [ - 2 x ^ 2 + 2 x * y ] / 2
Subject To
 demand: x + y + fixed = 6
 capacity: x - 4 open <= 0
Bounds
 -1 <= y <= 4
 fixed = 1
Binary
 open
End
