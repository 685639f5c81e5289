// Assembles a program that uses every RV32I instruction, runs it, and checks what it stored.
module testbench;
  `include "checks.vh"
  localparam OP = 7'h33, OP_IMM = 7'h13, LOAD = 7'h03, LUI = 7'h37, AUIPC = 7'h17, JALR = 7'h67;
  localparam ADD = 0, SLL = 1, SLT = 2, SLTU = 3, XOR = 4, SRL = 5, OR = 6, AND = 7,
             SUB = 8, SRA = 13;
  localparam BEQ = 0, BNE = 1, BLT = 4, BGE = 5, BLTU = 6, BGEU = 7;
  localparam BYTE = 0, HALF = 1, WORD = 2, UNSIGNED = 4;
  localparam SCRATCH = 12'h3f0;

  reg clk = 0, rst_n = 1;
  reg [31:0] code[0:255], memory[0:255], wanted[0:63];
  reg [31:0] read_data = 0;
  wire [31:0] fetch_address, data_address, write_data;
  wire [3:0] write_bytes;
  wire halted;
  integer length = 0, results = 0, i, lane;

  riscv dut (.clk(clk), .rst_n(rst_n), .fetch_address(fetch_address),
             .instruction(code[fetch_address[9:2]]), .data_address(data_address),
             .write_bytes(write_bytes), .write_data(write_data), .read_data(read_data),
             .halted(halted));

  always @(posedge clk) begin
    read_data <= memory[data_address[9:2]];
    for (lane = 0; lane < 4; lane = lane + 1)
      if (write_bytes[lane]) memory[data_address[9:2]][8*lane+:8] <= write_data[8*lane+:8];
  end

  task emit(input [31:0] word);
    begin
      code[length] = word;
      length = length + 1;
    end
  endtask

  task compute(input [3:0] operation, input [4:0] rd, rs1, rs2);
    emit({1'b0, operation[3], 5'd0, rs2, rs1, operation[2:0], rd, OP[6:0]});
  endtask

  task immediate(input [6:0] opcode, input [2:0] funct3, input [4:0] rd, rs1, input [11:0] value);
    emit({value, rs1, funct3, rd, opcode});
  endtask

  task upper(input [6:0] opcode, input [4:0] rd, input [19:0] value);
    emit({value, rd, opcode});
  endtask

  task store(input [2:0] size, input [4:0] rs2, rs1, input [11:0] offset);
    emit({offset[11:5], rs2, rs1, size, offset[4:0], 7'h23});
  endtask

  task branch(input [2:0] condition, input [4:0] rs1, rs2, input [12:0] by);
    emit({by[12], by[10:5], rs2, rs1, condition, by[4:1], by[11], 7'h63});
  endtask

  task jump(input [4:0] rd, input [20:0] by);
    emit({by[20], by[10:1], by[11], by[19:12], rd, 7'h6f});
  endtask

  task set(input [4:0] rd, input [11:0] value);
    immediate(OP_IMM, ADD, rd, 0, value);
  endtask

  // Stores a register in the next result word.
  task holds(input [4:0] register, input [31:0] value);
    begin
      store(WORD, register, 0, 4 * results);
      wanted[results] = value;
      results = results + 1;
    end
  endtask

  // The two instructions behind a taken branch must both be dropped.
  task decides(input [2:0] condition, input [4:0] rs1, rs2, input taken);
    begin
      set(3, 0);
      branch(condition, rs1, rs2, 12);
      immediate(OP_IMM, ADD, 3, 3, 1);
      immediate(OP_IMM, ADD, 3, 3, 1);
      holds(3, taken ? 0 : 2);
    end
  endtask

  task arithmetic;
    begin
      upper(LUI, 1, 20'h87654);  immediate(OP_IMM, ADD, 1, 1, 12'h321);  holds(1, 32'h87654321);
      set(2, 12);
      compute(ADD, 3, 1, 2);   holds(3, 32'h8765432d);
      compute(SUB, 3, 2, 1);   holds(3, 32'h789abceb);
      compute(SLL, 3, 1, 2);   holds(3, 32'h54321000);
      compute(SRL, 3, 1, 2);   holds(3, 32'h00087654);
      compute(SRA, 3, 1, 2);   holds(3, 32'hfff87654);
      compute(SLT, 3, 1, 2);   holds(3, 1);
      compute(SLTU, 3, 1, 2);  holds(3, 0);
      compute(XOR, 3, 1, 1);   holds(3, 0);
      compute(OR, 3, 1, 2);    holds(3, 32'h8765432d);
      compute(AND, 3, 3, 2);   holds(3, 12);
      immediate(OP_IMM, ADD, 3, 2, -13);       holds(3, 32'hffffffff);
      immediate(OP_IMM, SLT, 3, 2, -1);        holds(3, 0);
      immediate(OP_IMM, SLTU, 3, 2, -1);       holds(3, 1);
      immediate(OP_IMM, XOR, 3, 1, -1);        holds(3, 32'h789abcde);
      immediate(OP_IMM, OR, 3, 2, 12'h703);    holds(3, 32'h0000070f);
      immediate(OP_IMM, AND, 3, 1, 12'h0ff);   holds(3, 32'h00000021);
      immediate(OP_IMM, SLL, 3, 1, 4);         holds(3, 32'h76543210);
      immediate(OP_IMM, SRL, 3, 1, 28);        holds(3, 8);
      immediate(OP_IMM, SRL, 3, 1, 1024 + 28); holds(3, 32'hfffffff8);
      set(0, 5);  holds(0, 0);
      upper(AUIPC, 3, 20'h00010);  holds(3, 32'h00010000 + 4 * (length - 1));
    end
  endtask

  task loads_and_stores;
    begin
      set(4, SCRATCH + 4);
      store(WORD, 1, 4, -4);
      immediate(LOAD, WORD, 3, 0, SCRATCH);                 holds(3, 32'h87654321);
      immediate(LOAD, HALF, 3, 0, SCRATCH + 2);             holds(3, 32'hffff8765);
      immediate(LOAD, HALF + UNSIGNED, 3, 0, SCRATCH + 2);  holds(3, 32'h00008765);
      immediate(LOAD, BYTE, 3, 0, SCRATCH + 1);             holds(3, 32'h00000043);
      immediate(LOAD, BYTE, 3, 0, SCRATCH + 3);             holds(3, 32'hffffff87);
      immediate(LOAD, BYTE + UNSIGNED, 3, 0, SCRATCH + 3);  holds(3, 32'h00000087);
      store(BYTE, 2, 4, -3);
      store(HALF, 1, 4, -2);
      emit(32'h0ff0000f);  // FENCE
      immediate(LOAD, WORD, 3, 4, -4);                      holds(3, 32'h43210c21);
    end
  endtask

  task control_flow;
    begin
      decides(BEQ, 1, 1, 1);   decides(BEQ, 1, 2, 0);
      decides(BNE, 1, 2, 1);   decides(BNE, 2, 2, 0);
      decides(BLT, 1, 2, 1);   decides(BLT, 2, 1, 0);
      decides(BGE, 2, 2, 1);   decides(BGE, 1, 2, 0);
      decides(BLTU, 2, 1, 1);  decides(BLTU, 1, 2, 0);
      decides(BGEU, 1, 2, 1);  decides(BGEU, 2, 1, 0);
      // Call a routine that leaves the 20th Fibonacci number in x10.
      set(12, 20);
      jump(31, 12);
      holds(10, 6765);
      jump(0, 36);
      set(10, 0);
      set(11, 1);
      compute(ADD, 13, 10, 11);
      compute(ADD, 10, 11, 0);
      compute(ADD, 11, 13, 0);
      immediate(OP_IMM, ADD, 12, 12, -1);
      branch(BNE, 12, 0, -16);
      immediate(JALR, 0, 30, 31, 0);
      holds(30, 4 * length);
    end
  endtask

  initial begin
    for (i = 0; i < 256; i = i + 1) {code[i], memory[i]} = {32'h00000013, 32'hdeadbeef};
    arithmetic;
    loads_and_stores;
    control_flow;
    emit(32'h00100073);  // EBREAK
    store(WORD, 0, 0, 0);  // Would spoil the first result, if it ran.
    #1 rst_n = 0;
    #1 rst_n = 1;
    repeat (400) begin
      #1 clk = 1;
      #1 clk = 0;
    end
    check("halted", halted, 1);
    for (i = 0; i < results; i = i + 1) check("a result", memory[i], wanted[i]);
    conclude;
  end
endmodule
