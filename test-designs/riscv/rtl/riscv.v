// An RV32I core in four stages: fetch, decode, execute and write back.
//
// Results are forwarded, so nothing stalls; a taken branch or a jump costs two cycles.
// The instruction memory answers in the same cycle, the data memory in the next.
// Accesses must be aligned. FENCE does nothing, and a system instruction halts the core.
module riscv (
    input             clk,
    input             rst_n,
    output reg [31:0] fetch_address,
    input      [31:0] instruction,
    output     [31:0] data_address,
    output     [ 3:0] write_bytes,
    output     [31:0] write_data,
    input      [31:0] read_data,
    output reg        halted
);
  // The prefixes d_, x_ and w_ mark what belongs to the decode, execute and write-back stages.
  reg d_valid, x_valid, w_writes;

  // Decode.
  reg [31:0] d_instruction, d_pc;
  wire [31:0] d_immediate, d_first, d_second;
  wire [3:0] d_operation;
  wire d_uses_pc, d_uses_immediate, d_writes, d_loads, d_stores, d_branches, d_jumps, d_halts;
  wire [4:0] d_rs1, d_rs2, d_rd;

  reg [4:0] x_rd, w_rd;
  wire [31:0] w_value;

  riscv_decoder decoder (
      .instruction(d_instruction), .rs1(d_rs1), .rs2(d_rs2), .rd(d_rd),
      .immediate(d_immediate), .operation(d_operation),
      .uses_pc(d_uses_pc), .uses_immediate(d_uses_immediate), .writes(d_writes),
      .loads(d_loads), .stores(d_stores), .branches(d_branches), .jumps(d_jumps), .halts(d_halts));

  riscv_registers registers (
      .clk(clk), .write(w_writes), .rd(w_rd), .value(w_value),
      .rs1(d_rs1), .rs2(d_rs2), .first(d_first), .second(d_second));

  // Execute.
  reg [31:0] x_pc, x_immediate, x_read_first, x_read_second;
  reg [3:0] x_operation;
  reg [2:0] x_funct3;
  reg x_uses_pc, x_uses_immediate, x_writes, x_loads, x_stores, x_branches, x_jumps, x_halts;
  reg x_forwards_first, x_forwards_second;

  wire [31:0] x_first = x_forwards_first ? w_value : x_read_first;
  wire [31:0] x_second = x_forwards_second ? w_value : x_read_second;
  wire [31:0] x_sum, x_result;

  riscv_alu alu (
      .operation(x_operation),
      .a(x_uses_pc ? x_pc : x_first), .b(x_uses_immediate ? x_immediate : x_second),
      .sum(x_sum), .result(x_result));

  wire x_less = x_funct3[1] ? x_first < x_second : $signed(x_first) < $signed(x_second);
  wire x_condition = (x_funct3[2] ? x_less : x_first == x_second) ^ x_funct3[0];
  wire x_redirects = x_valid && (x_jumps || x_branches && x_condition);
  wire x_commits = x_valid && x_writes;
  wire stopping = halted || x_valid && x_halts;

  wire [3:0] x_size = x_funct3[1] ? 4'b1111 : x_funct3[0] ? 4'b0011 : 4'b0001;
  assign data_address = x_sum;
  assign write_bytes = x_valid && x_stores ? x_size << x_sum[1:0] : 4'b0000;
  assign write_data = x_funct3[1] ? x_second : x_funct3[0] ? {2{x_second[15:0]}} : {4{x_second[7:0]}};

  // Write back.
  reg [31:0] w_result;
  reg [2:0] w_funct3;
  reg w_loads;

  wire [15:0] w_half = w_result[1] ? read_data[31:16] : read_data[15:0];
  wire [7:0] w_byte = w_result[0] ? w_half[15:8] : w_half[7:0];
  wire w_sign = !w_funct3[2] && (w_funct3[0] ? w_half[15] : w_byte[7]);
  wire [31:0] w_loaded =
      w_funct3[1] ? read_data : w_funct3[0] ? {{16{w_sign}}, w_half} : {{24{w_sign}}, w_byte};
  assign w_value = w_loads ? w_loaded : w_result;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      fetch_address <= 32'd0;
      {d_valid, x_valid, w_writes, halted} <= 4'b0000;
    end else begin
      if (!stopping) fetch_address <= x_redirects ? {x_sum[31:2], 2'b00} : fetch_address + 32'd4;
      d_valid  <= !x_redirects;
      x_valid  <= d_valid && !x_redirects && !stopping;
      w_writes <= x_commits;
      halted   <= stopping;
    end

  // The valid bits guard all of these, so they need no reset.
  always @(posedge clk) begin
    d_instruction     <= instruction;
    d_pc              <= fetch_address;

    x_pc              <= d_pc;
    x_immediate       <= d_immediate;
    x_read_first      <= d_first;
    x_read_second     <= d_second;
    x_forwards_first  <= x_commits && x_rd == d_rs1;
    x_forwards_second <= x_commits && x_rd == d_rs2;
    x_operation       <= d_operation;
    x_funct3          <= d_instruction[14:12];
    x_rd              <= d_rd;
    x_uses_pc         <= d_uses_pc;
    x_uses_immediate  <= d_uses_immediate;
    x_writes          <= d_writes;
    x_loads           <= d_loads;
    x_stores          <= d_stores;
    x_branches        <= d_branches;
    x_jumps           <= d_jumps;
    x_halts           <= d_halts;

    // The instruction behind a jump is the one to return to.
    w_result          <= x_jumps ? d_pc : x_result;
    w_rd              <= x_rd;
    w_funct3          <= x_funct3;
    w_loads           <= x_loads;
  end
endmodule
