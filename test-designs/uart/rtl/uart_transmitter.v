// Takes a byte when "send" is high and it is not busy, and shifts the frame out.
module uart_transmitter (
    input             clk,
    input             rst_n,
    input      [11:0] divisor,
    input             send,
    input      [ 7:0] data,
    output            busy,
    output reg        line
);
  reg [ 8:0] waiting;
  reg [ 3:0] bits_left;
  reg [11:0] timer;

  assign busy = bits_left != 4'd0;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      line      <= 1'b1;
      waiting   <= 9'd0;
      bits_left <= 4'd0;
      timer     <= 12'd0;
    end else if (!busy) begin
      line      <= !send;
      waiting   <= {^data, data};
      bits_left <= send ? 4'd11 : 4'd0;
      timer     <= divisor;
    end else if (timer == 12'd0) begin
      {waiting, line} <= {1'b1, waiting};
      bits_left       <= bits_left - 4'd1;
      timer           <= divisor;
    end else begin
      timer <= timer - 12'd1;
    end
endmodule
