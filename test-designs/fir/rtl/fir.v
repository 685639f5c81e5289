// A finite-impulse-response filter in transposed form, with signed, writable coefficients.
// One cycle after taking sample n, "result" is the sum over k of coefficient[k] * sample[n - k].
module fir #(
    parameter WIDTH = 8,
    parameter TAPS  = 4
) (
    input                                    clk,
    input                                    rst_n,
    input                                    write,
    input         [        $clog2(TAPS)-1:0] address,
    input  signed [               WIDTH-1:0] coefficient,
    input  signed [               WIDTH-1:0] sample,
    output signed [2*WIDTH+$clog2(TAPS)-1:0] result
);
  localparam SUM_WIDTH = 2 * WIDTH + $clog2(TAPS);

  reg signed  [    WIDTH-1:0] current;
  wire signed [SUM_WIDTH-1:0] sums    [0:TAPS];

  always @(posedge clk or negedge rst_n)
    if (!rst_n) current <= 0;
    else current <= sample;

  assign sums[TAPS] = 0;
  assign result = sums[0];

  genvar k;
  generate
    for (k = 0; k < TAPS; k = k + 1) begin : tap
      reg signed [    WIDTH-1:0] weight;
      reg signed [SUM_WIDTH-1:0] sum;

      assign sums[k] = sum;

      always @(posedge clk or negedge rst_n)
        if (!rst_n) begin
          weight <= 0;
          sum    <= 0;
        end else begin
          if (write && address == k) weight <= coefficient;
          sum <= sums[k+1] + weight * current;
        end
    end
  endgenerate
endmodule
