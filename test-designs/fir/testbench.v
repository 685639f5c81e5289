module testbench;
  `include "checks.vh"
  reg clk = 0, rst_n = 1, write = 0;
  reg [1:0] address = 0;
  reg signed [7:0] coefficient = 0, sample = 0;
  wire [17:0] result;

  integer weights[0:3], samples[0:4];
  integer round, n, k, wanted;

  fir dut (.clk(clk), .rst_n(rst_n), .write(write), .address(address), .coefficient(coefficient),
           .sample(sample), .result(result));

  task cycle;
    begin
      #1 clk = 1;
      #1 clk = 0;
    end
  endtask

  initial begin
    #1 rst_n = 0;
    #1 rst_n = 1;
    for (round = 0; round < 30; round = round + 1) begin
      write = 1;
      for (k = 0; k < 4; k = k + 1) begin
        address = k;
        // The first round gives the largest sum that there is.
        coefficient = round == 0 ? -128 : $random(seed);
        weights[k] = coefficient;
        cycle;
      end
      write = 0;
      for (n = 0; n < 20; n = n + 1) begin
        {address, coefficient} = $random(seed);
        sample = round == 0 ? -128 : $random(seed);
        for (k = 4; k > 0; k = k - 1) samples[k] = samples[k-1];
        samples[0] = sample;
        cycle;
        wanted = 0;
        for (k = 0; k < 4; k = k + 1) wanted = wanted + weights[k] * samples[k+1];
        if (n >= 4) check("result", result, wanted[17:0]);
      end
    end
    conclude;
  end
endmodule
