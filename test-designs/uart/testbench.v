module testbench;
  `include "checks.vh"
  reg clk = 0, rst_n = 1, send = 0, noise = 0, spoil = 0;
  reg [11:0] divisor = 3;
  reg [7:0] send_data = 0;
  wire busy, tx, received, corrupt;
  wire [7:0] received_data;

  reg [10:0] frame;
  integer frames = 0, i;

  uart dut (.clk(clk), .rst_n(rst_n), .divisor(divisor), .send(send), .send_data(send_data),
            .busy(busy), .tx(tx), .rx(tx ^ noise), .received(received),
            .received_data(received_data), .corrupt(corrupt));

  always #5 clk = !clk;

  always @(negedge clk)
    if (received) begin
      frames = frames + 1;
      check("received data", received_data, send_data);
      check("corrupt", corrupt, spoil);
    end

  initial begin
    #1 rst_n = 0;
    #1 rst_n = 1;
    repeat (40) begin
      @(negedge clk) check("idle line and busy", {tx, busy}, 2'b10);
      divisor = 3 + {$random(seed)} % 20;
      {spoil, send_data} = $random(seed);
      frame = {1'b1, ^send_data, send_data, 1'b0};
      send = 1;
      for (i = 0; i < 11; i = i + 1)
        repeat (divisor + 1) begin
          @(negedge clk) check("line and busy", {tx, busy}, {frame[i], 1'b1});
          send  = 0;
          noise = spoil && i == 9;
        end
      repeat (6) @(negedge clk);
    end
    check("frames", frames, 40);
    conclude;
  end
endmodule
