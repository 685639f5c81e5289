package dev.gatesmith.netlist;

/**
 * The number and area of some cells, by kind. Cells that are not mapped yet have no area.
 *
 * @param bufferCells buffers and inverters, which also count as combinational
 * @param macroCells macros and black boxes
 */
public record AreaCount(
    long combinationalCells,
    long sequentialCells,
    long macroCells,
    long bufferCells,
    long hierarchicalCells,
    long unmappedCells,
    double combinationalArea,
    double sequentialArea,
    double macroArea,
    double bufferArea) {
  public static final AreaCount NONE = new AreaCount(0, 0, 0, 0, 0, 0, 0, 0, 0, 0);

  public double area() {
    return combinationalArea + sequentialArea + macroArea;
  }

  public long leafCells() {
    return combinationalCells + sequentialCells + macroCells;
  }

  public AreaCount plus(AreaCount other) {
    return new AreaCount(
        combinationalCells + other.combinationalCells,
        sequentialCells + other.sequentialCells,
        macroCells + other.macroCells,
        bufferCells + other.bufferCells,
        hierarchicalCells + other.hierarchicalCells,
        unmappedCells + other.unmappedCells,
        combinationalArea + other.combinationalArea,
        sequentialArea + other.sequentialArea,
        macroArea + other.macroArea,
        bufferArea + other.bufferArea);
  }
}
