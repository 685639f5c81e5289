// Samples each bit in its middle. "received" pulses after a frame, and "corrupt" then tells
// whether its parity or its stop bit was wrong.
module uart_receiver (
    input             clk,
    input             rst_n,
    input      [11:0] divisor,
    input             line,
    output reg        received,
    output reg [ 7:0] data,
    output reg        corrupt
);
  localparam [2:0] IDLE = 0, START = 1, DATA = 2, PARITY = 3, STOP = 4;

  reg [2:0] state;
  reg [2:0] bit_number;
  reg [11:0] timer;
  // The line is asynchronous, so it passes two flip-flops first.
  reg unsettled, level;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) {unsettled, level} <= 2'b11;
    else {unsettled, level} <= {line, unsettled};

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      state      <= IDLE;
      bit_number <= 3'd0;
      timer      <= 12'd0;
      received   <= 1'b0;
      data       <= 8'd0;
      corrupt    <= 1'b0;
    end else begin
      received <= 1'b0;
      if (state == IDLE) begin
        timer <= divisor >> 1;
        if (!level) state <= START;
      end else if (timer != 12'd0) begin
        timer <= timer - 12'd1;
      end else begin
        timer <= divisor;
        case (state)
          START: state <= level ? IDLE : DATA;
          DATA: begin
            data       <= {level, data[7:1]};
            bit_number <= bit_number + 3'd1;
            if (bit_number == 3'd7) state <= PARITY;
          end
          PARITY: begin
            corrupt <= ^{level, data};
            state   <= STOP;
          end
          default: begin
            corrupt  <= corrupt || !level;
            received <= 1'b1;
            state    <= IDLE;
          end
        endcase
      end
    end
endmodule
