// A serial port with one start bit, eight data bits, even parity and one stop bit.
// A bit lasts divisor + 1 clock cycles, and the divisor is at least 3.
module uart (
    input         clk,
    input         rst_n,
    input  [11:0] divisor,
    input         send,
    input  [ 7:0] send_data,
    output        busy,
    output        tx,
    input         rx,
    output        received,
    output [ 7:0] received_data,
    output        corrupt
);
  uart_transmitter transmitter (
      .clk(clk), .rst_n(rst_n), .divisor(divisor),
      .send(send), .data(send_data), .busy(busy), .line(tx));

  uart_receiver receiver (
      .clk(clk), .rst_n(rst_n), .divisor(divisor),
      .line(rx), .received(received), .data(received_data), .corrupt(corrupt));
endmodule
