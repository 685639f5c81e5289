// Splits an instruction into its operands and its controls.
// Whatever is not arithmetic asks the ALU for a sum: an address, a target or a constant.
module riscv_decoder (
    input      [31:0] instruction,
    output     [ 4:0] rs1,
    output     [ 4:0] rs2,
    output     [ 4:0] rd,
    output reg [31:0] immediate,
    output     [ 3:0] operation,
    output            uses_pc,
    output            uses_immediate,
    output            writes,
    output            loads,
    output            stores,
    output            branches,
    output            jumps,
    output            halts
);
  localparam [4:0] LOAD = 5'b00000, OP_IMM = 5'b00100, AUIPC = 5'b00101, STORE = 5'b01000,
                   OP = 5'b01100, LUI = 5'b01101, BRANCH = 5'b11000, JALR = 5'b11001,
                   JAL = 5'b11011, SYSTEM = 5'b11100;

  wire [31:0] i = instruction;
  wire [4:0] opcode = i[6:2];
  wire [2:0] funct3 = i[14:12];
  wire computes = opcode == OP || opcode == OP_IMM;
  wire alternative = i[30] && (opcode == OP || funct3 == 3'b101);

  assign rs1 = opcode == LUI ? 5'd0 : i[19:15];
  assign rs2 = i[24:20];
  assign rd = i[11:7];
  assign operation = computes ? {alternative, funct3} : 4'b0000;
  assign uses_pc = opcode == AUIPC || opcode == JAL || opcode == BRANCH;
  assign uses_immediate = opcode != OP;
  assign loads = opcode == LOAD;
  assign stores = opcode == STORE;
  assign branches = opcode == BRANCH;
  assign jumps = opcode == JAL || opcode == JALR;
  assign halts = opcode == SYSTEM;
  assign writes = rd != 5'd0 && (computes || loads || jumps || opcode == LUI || opcode == AUIPC);

  always @*
    case (opcode)
      LUI, AUIPC: immediate = {i[31:12], 12'd0};
      JAL:        immediate = {{12{i[31]}}, i[19:12], i[20], i[30:21], 1'b0};
      BRANCH:     immediate = {{20{i[31]}}, i[7], i[30:25], i[11:8], 1'b0};
      STORE:      immediate = {{21{i[31]}}, i[30:25], i[11:7]};
      default:    immediate = {{21{i[31]}}, i[30:20]};
    endcase
endmodule
