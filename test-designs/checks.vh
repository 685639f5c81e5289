// Shared by the testbenches: include it inside the module, and end with the task "conclude".
integer failures = 0;
integer seed = 1;

task check(input [8*24:1] what, input [63:0] found, input [63:0] wanted);
  if (found !== wanted) begin
    failures = failures + 1;
    if (failures <= 10) $display("FAIL at %0t: %0s is %0h, not %0h", $time, what, found, wanted);
  end
endtask

task conclude;
  begin
    if (failures == 0) $display("PASS");
    $finish;
  end
endtask
