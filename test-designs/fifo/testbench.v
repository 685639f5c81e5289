module testbench;
  `include "checks.vh"
  reg clk = 0, rst_n = 1, push = 0, pop = 0;
  reg [7:0] data = 0;
  wire [7:0] head;
  wire [4:0] level;
  wire empty, full;

  reg [7:0] history[0:2047];
  integer pushed = 0, popped = 0, held, cycle;

  fifo dut (.clk(clk), .rst_n(rst_n), .push(push), .pop(pop), .data(data), .head(head),
            .empty(empty), .full(full), .level(level));

  initial begin
    #1 rst_n = 0;
    #1 rst_n = 1;
    for (cycle = 0; cycle < 2000; cycle = cycle + 1) begin
      // Spells of filling and of draining take turns.
      push = {$random(seed)} % 4 < (cycle[6] ? 1 : 3);
      pop  = {$random(seed)} % 4 < (cycle[6] ? 3 : 1);
      data = $random(seed);
      held = pushed - popped;
      #1 check("level", level, held);
      check("empty and full", {empty, full}, {held == 0, held == 16});
      if (held > 0) check("head", head, history[popped]);
      if (push && held < 16) begin
        history[pushed] = data;
        pushed = pushed + 1;
      end
      if (pop && held > 0) popped = popped + 1;
      #1 clk = 1;
      #1 clk = 0;
    end
    conclude;
  end
endmodule
