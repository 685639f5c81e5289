module top (clk, d, q);
  input clk;
  input [1:0] d;
  output q;
  wire m, n, p;
  stage u1 (.clk(clk), .a(d[0]), .y(m));
  stage u2 (clk, d[1], n);
  NAND g (.A(m), .B(n), .Y(p));
  INV h (.A(p), .Y(q));
endmodule

module stage (clk, a, y);
  input clk, a;
  output y;
  wire t;
  INV i (.A(a), .Y(t));
  DFF \x_reg[3] (.D(t), .CK(clk), .Q(y));
endmodule
