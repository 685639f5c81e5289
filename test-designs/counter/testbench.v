module testbench;
  `include "checks.vh"
  reg clk = 0, rst_n = 1, enable = 0, up = 0, load = 0;
  reg [15:0] value = 0, wanted = 0;
  wire [15:0] count;
  wire wraps;

  counter dut (.clk(clk), .rst_n(rst_n), .enable(enable), .up(up), .load(load), .value(value),
               .count(count), .wraps(wraps));

  initial begin
    #1 rst_n = 0;
    #1 check("count in reset", count, 0);
    rst_n = 1;
    repeat (2000) begin
      {enable, up} = $random(seed);
      load = $random(seed) % 8 == 0;
      // Values beside a power of two exercise long carries.
      value = (17'd1 << {$random(seed)} % 17) - {$random(seed)} % 2;
      #1 check("wraps", wraps, wanted == (up ? 16'hffff : 16'h0000));
      if (load) wanted = value;
      else if (enable) wanted = up ? wanted + 1 : wanted - 1;
      #1 clk = 1;
      #1 clk = 0;
      check("count", count, wanted);
    end
    conclude;
  end
endmodule
