package gaitsmith.runtime.internal;

import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.TaskKernel;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A {@link TaskKernel} for any frames of any model, which finds the zeros as it runs. */
public final class GeneralTaskKernel implements TaskKernel {
  private static final int ROWS = FrameRows.ROWS;

  /** H, as it was last factored. A coordinate that is held has an infinite diagonal. */
  public final SkylineMatrix matrix;

  /** The frames, and then the blocks whose rows each have one weight. */
  private final RowBlock[] blocks;

  private final int frames;
  private final int first;
  private final int size;
  private final SparseCholesky cholesky;

  /** The columns in which a block is not zero. */
  private final int[] columns;

  private final double[] weighted = new double[ROWS];

  /** For these terms alone. */
  public GeneralTaskKernel(WholeBodyTerms terms, Layout layout) {
    List<RowBlock> all = new ArrayList<>();
    layout.frames().forEach(name -> all.add(terms.frame(name)));
    if (layout.outputs()) {
      all.add(terms.outputs());
    }
    all.add(terms.loops());
    blocks = all.toArray(RowBlock[]::new);
    frames = layout.frames().size();
    first = layout.firstCoordinate();
    size = terms.size();
    matrix = new SkylineMatrix(size);
    cholesky = new SparseCholesky(size);
    columns = new int[size];
  }

  @Override
  public void factor(WholeBodyTerms terms, double[] diagonal, double[] weights) {
    matrix.clear();
    for (int i = 0; i < size; i++) {
      matrix.add(i, i, i < first ? Double.POSITIVE_INFINITY : diagonal[i]);
    }
    for (int frame = 0; frame < frames; frame++) {
      addRows(blocks[frame], 0, ROWS, weights, frame * FRAME_WEIGHTS);
    }
    int at = frames * FRAME_WEIGHTS;
    for (int block = frames; block < blocks.length; block++) {
      for (int row = 0; row < blocks[block].size(); row++) {
        addRows(blocks[block], row, 1, weights, at++);
      }
    }
    cholesky.factor(matrix, 0);
  }

  /** H += Jᵀ W J, for some rows of a block and the square W that starts at some weight. */
  private void addRows(RowBlock block, int firstRow, int rows, double[] weights, int at) {
    int count = 0;
    for (int i = first; i < size; i++) {
      boolean used = false;
      for (int row = 0; row < rows; row++) {
        used |= block.jacobian(firstRow + row, i) != 0;
      }
      if (used) {
        columns[count++] = i;
      }
    }
    for (int a = 0; a < count; a++) {
      for (int row = 0; row < rows; row++) {
        weighted[row] = 0;
        for (int k = 0; k < rows; k++) {
          double weight = weights[at + rows * Math.max(row, k) + Math.min(row, k)];
          weighted[row] += weight * block.jacobian(firstRow + k, columns[a]);
        }
      }
      for (int b = 0; b <= a; b++) {
        for (int row = 0; row < rows; row++) {
          matrix.add(
              columns[a], columns[b], weighted[row] * block.jacobian(firstRow + row, columns[b]));
        }
      }
    }
  }

  @Override
  public void solveTransposed(double[] x, double[] result) {
    System.arraycopy(x, 0, result, 0, size);
    cholesky.solveTransposed(result);
  }

  @Override
  public void solveLower(double[] x, double[] result) {
    System.arraycopy(x, 0, result, 0, size);
    cholesky.solveLower(result);
  }

  @Override
  public void transposeTimes(WholeBodyTerms terms, double[] loads, double[] result) {
    Arrays.fill(result, 0, size, 0);
    int at = 0;
    for (RowBlock block : blocks) {
      for (int row = 0; row < block.size(); row++) {
        block.addJacobianRow(row, loads[at++], result, 0);
      }
    }
    Arrays.fill(result, 0, first, 0);
  }
}
