// The registers x1 to x31; x0 reads as zero and is never written.
// A read sees the value that is being written in the same cycle.
module riscv_registers (
    input         clk,
    input         write,
    input  [ 4:0] rd,
    input  [31:0] value,
    input  [ 4:0] rs1,
    input  [ 4:0] rs2,
    output [31:0] first,
    output [31:0] second
);
  reg [31:0] x[1:31];

  always @(posedge clk) if (write) x[rd] <= value;

  assign first  = write && rd == rs1 ? value : rs1 == 5'd0 ? 32'd0 : x[rs1];
  assign second = write && rd == rs2 ? value : rs2 == 5'd0 ? 32'd0 : x[rs2];
endmodule
