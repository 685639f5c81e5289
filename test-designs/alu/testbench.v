module testbench;
  `include "checks.vh"
  reg [3:0] operation;
  reg [31:0] a, b;
  wire [31:0] result;
  wire zero, overflow;

  reg signed [63:0] exact;

  alu dut (.operation(operation), .a(a), .b(b), .result(result), .zero(zero), .overflow(overflow));

  initial begin
    repeat (3000) begin
      operation = $random(seed);
      a = $random(seed) >> ($random(seed) % 2 ? 0 : {$random(seed)} % 33);
      b = $random(seed) % 8 ? $random(seed) : a;
      case (operation)
        0: exact = $signed(a) + $signed(b);
        1: exact = $signed(a) - $signed(b);
        2: exact = $signed(a) < $signed(b);
        3: exact = a < b;
        4: exact = a & b;
        5: exact = a | b;
        6: exact = a ^ b;
        7: exact = ~a & ~b;
        8: exact = a * (64'd1 << b[4:0]);
        9: exact = a / (64'd1 << b[4:0]);
        10: exact = {{32{a[31]}}, a} >> b[4:0];
        11: exact = 32 - $clog2(a + 64'd1);
        default: exact = 0;
      endcase
      #1 check("result", result, exact[31:0]);
      check("zero", zero, exact[31:0] == 0);
      check("overflow", overflow, operation < 2 && exact[32] != exact[31]);
    end
    conclude;
  end
endmodule
