// The integer operations. The code is funct3, under a bit that turns ADD to SUB and SRL to SRA.
module riscv_alu (
    input      [ 3:0] operation,
    input      [31:0] a,
    input      [31:0] b,
    output     [31:0] sum,
    output reg [31:0] result
);
  wire subtracts = operation[3] || operation[1];
  wire carry;
  assign {carry, sum} = {1'b0, a} + {1'b0, b ^ {32{subtracts}}} + {32'd0, subtracts};

  wire less = a[31] == b[31] ? !carry : a[31];
  wire signed [32:0] extended = {operation[3] && a[31], a};
  wire signed [32:0] shifted_right = extended >>> b[4:0];

  always @*
    case (operation[2:0])
      3'b000: result = sum;
      3'b001: result = a << b[4:0];
      3'b010: result = {31'd0, less};
      3'b011: result = {31'd0, !carry};
      3'b100: result = a ^ b;
      3'b101: result = shifted_right[31:0];
      3'b110: result = a | b;
      3'b111: result = a & b;
    endcase
endmodule
