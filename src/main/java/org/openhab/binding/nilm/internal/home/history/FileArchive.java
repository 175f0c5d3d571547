/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.history;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.meter.line.LineFormat;
import org.openhab.binding.nilm.internal.recording.ReadOptions;
import org.openhab.binding.nilm.internal.recording.series.Mains;
import org.openhab.binding.nilm.internal.recording.series.PowerLog;
import org.openhab.binding.nilm.internal.recording.series.Recording;

/** A file in any form that the command line reads. */
@NonNullByDefault
public final class FileArchive implements Archive {
    private final PowerLog mains;

    /** @param zone of times without an offset */
    public FileArchive(Path file, String column, ZoneId zone) throws IOException {
        ReadOptions options = new ReadOptions(
                zone, null, null, null, "", null, Double.NaN, Double.NaN, LineFormat.DEFAULT, note -> {});
        try (Recording recording = Recording.open(file, options)) {
            mains = Mains.of(recording, column).read(share -> {});
        }
        if (mains.isEmpty()) {
            mains.close();
            throw new IOException(tr("The file has no readings of the mains."));
        }
    }

    @Override
    public double start() {
        return mains.start();
    }

    @Override
    public double end() {
        return mains.end();
    }

    @Override
    public void read(double from, double to, Consumer<MainsReading> sink) throws IOException {
        for (PowerLog.Cursor row = mains.cursor(); row.next() && row.time() < to; ) {
            if (row.time() >= from && !Double.isNaN(row.reading().watts())) {
                sink.accept(row.reading());
            }
        }
    }

    @Override
    public void close() throws IOException {
        mains.close();
    }
}
