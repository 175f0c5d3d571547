/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.recording.format;

import java.io.IOException;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.recording.text.Column;

/** One kind of file, opened far enough to know its columns. */
@NonNullByDefault
public interface Layout {

    /** Takes rows in the file's order. The array is used again; NaN is no reading. */
    @FunctionalInterface
    public interface Sink {
        void accept(double time, double[] values) throws IOException;
    }

    List<Column> columns();

    /** Whether each series has rows of its own, so that a row says nothing of the others. */
    default boolean hasSeriesInRows() {
        return false;
    }

    /** Reads every row, with the values of the wanted columns multiplied by their scales. */
    void read(List<Column> wanted, Sink sink) throws IOException;

    /** The unit that the file names for all its columns, or an empty string. */
    default String unitInTitle() throws IOException {
        return "";
    }
}
