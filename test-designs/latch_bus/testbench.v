module testbench;
  `include "checks.vh"
  reg clk = 0, rst_n = 1, read = 0, write = 0;
  reg [1:0] address = 0;
  reg [7:0] data = 0;
  wire [7:0] bus = write ? data : 8'bz;

  reg [7:0] wanted[0:3];
  integer n;

  latch_bus dut (.clk(clk), .rst_n(rst_n), .read(read), .write(write), .address(address),
                 .bus(bus));

  initial begin
    #1 rst_n = 0;
    #1 rst_n = 1;
    for (n = 0; n < 1000; n = n + 1) begin
      {write, read, address, data} = $random(seed);
      if (n < 4) {write, address} = {1'b1, n[1:0]};
      read = read && !write;
      if (write) wanted[address] = data;
      #1 check("bus", bus, write || read ? wanted[address] : 8'bz);
      #1 clk = 1;
      #1 clk = 0;
    end
    conclude;
  end
endmodule
