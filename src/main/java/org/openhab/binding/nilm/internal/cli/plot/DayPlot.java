/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli.plot;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.cli.output.EstimateWriter;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.recording.RecordingException;
import org.openhab.binding.nilm.internal.recording.out.OutputFile;

/** Collects a day of estimates as means over each minute, and draws the mains against the stacked appliances. */
@NonNullByDefault
public final class DayPlot implements Consumer<Estimate> {

    private static final int MINUTES = 1440;
    /** A slow meter leaves minutes without a reading; more of them in a row are an outage. */
    private static final int LONGEST_BRIDGED_MINUTES = 5;

    private static final int LEFT = 70;
    private static final int TOP = 40;
    private static final int HEIGHT = 440;
    private static final int LEGEND_ROW = 22;
    private static final int LEGEND_COLUMNS = 6;
    private static final int LONGEST_LABEL = 24;
    private static final int INK = 0x222222;
    private static final int GRID = 0xBBBBBB;
    private static final int REST = 0xE2E2E2;
    private static final int[] COLOURS = {
        0x0072B2, 0xE69F00, 0x009E73, 0xD55E00, 0xCC79A7, 0x56B4E9, 0xC9B800, 0x7B4FA3, 0x8C564B, 0x7FBF5F
    };

    private final List<String> names;
    /** For each appliance and last the mains, the sum of each minute's readings. */
    private final double[][] sums;

    private final int[] counts = new int[MINUTES];
    private double start;

    /** @param start Unix seconds, or NaN to start with the first estimate */
    public DayPlot(List<String> names, double start) {
        this.names = names;
        this.sums = new double[names.size() + 1][MINUTES];
        this.start = start;
    }

    public static void checkName(Path file) {
        if (!file.toString().matches("(?i).*\\.(svg|png)")) {
            throw new IllegalArgumentException(file + ": the name of a plot ends in .svg or .png");
        }
    }

    @Override
    public void accept(Estimate estimate) {
        if (Double.isNaN(start)) {
            start = Math.floor(estimate.time() / 60) * 60;
        }
        double minute = (estimate.time() - start) / 60;
        if (minute >= 0 && minute < MINUTES) {
            counts[(int) minute]++;
            for (int i = 0; i < sums.length; i++) {
                sums[i][(int) minute] += i < names.size() ? estimate.watts()[i] : estimate.mains();
            }
        }
    }

    public void write(Path file, ZoneId zone) throws IOException {
        if (Arrays.stream(counts).allMatch(count -> count == 0)) {
            throw new RecordingException("the recording has no readings on the day to draw");
        }
        int width = LEFT + MINUTES + 30;
        int height = TOP + HEIGHT + 50 + LEGEND_ROW * ((names.size() + 1) / LEGEND_COLUMNS + 1);
        Canvas canvas;
        try {
            boolean png = file.toString().toLowerCase(Locale.ROOT).endsWith(".png");
            canvas = png ? new PngCanvas(width, height) : new SvgCanvas(width, height);
            canvas.box(0, 0, width, height, 0xFFFFFF);
            draw(canvas, zone);
        } catch (LinkageError | InternalError e) {
            throw new RecordingException(file + ": this Java cannot draw text; name an .svg file instead");
        }
        OutputFile.write(file, canvas::writeTo);
    }

    private void draw(Canvas canvas, ZoneId zone) {
        double[] mains = means(names.size());
        double[][] stacked = new double[names.size() + 1][MINUTES];
        for (int i = 0; i < names.size(); i++) {
            double[] below = stacked[i];
            double[] own = means(i);
            Arrays.setAll(stacked[i + 1], minute -> below[minute] + own[minute]);
        }
        var range = DoubleStream.concat(Arrays.stream(mains), Arrays.stream(stacked[names.size()]))
                .summaryStatistics();
        double step = roundStep((Math.max(100, range.getMax()) - Math.min(0, range.getMin())) / 6);
        double low = Math.floor(Math.min(0, range.getMin()) / step) * step;
        double high = Math.ceil(Math.max(100, range.getMax()) / step) * step;
        DoubleUnaryOperator y = watts -> TOP + HEIGHT * (high - watts) / (high - low);

        double[] x = IntStream.rangeClosed(-1, MINUTES)
                .mapToDouble(minute -> LEFT + Math.max(0, minute))
                .toArray();
        canvas.area(x, outline(mains, y), REST);
        for (int i = names.size(); i > 0; i--) {
            canvas.area(x, outline(stacked[i], y), COLOURS[(i - 1) % COLOURS.length]);
        }
        for (double watts = low; watts <= high; watts += step) {
            double level = y.applyAsDouble(watts);
            canvas.line(new double[] {LEFT, LEFT + MINUTES}, new double[] {level, level}, GRID);
            canvas.text(Math.round(watts) + " W", LEFT - 6, level + 4, Canvas.Anchor.END);
        }
        canvas.line(x, outline(mains, y), INK);
        drawTimes(canvas, zone);
        drawLegend(canvas);
    }

    private void drawTimes(Canvas canvas, ZoneId zone) {
        ZonedDateTime first = Instant.ofEpochSecond((long) start).atZone(zone);
        canvas.text(
                "The mains and the estimated appliances, from " + first.toLocalDate() + " (" + zone + ")",
                LEFT,
                TOP - 16,
                Canvas.Anchor.START);
        for (int minute = 0; minute <= MINUTES; minute++) {
            LocalTime clock = first.plusMinutes(minute).toLocalTime().withSecond(0);
            if (clock.getMinute() == 0 && clock.getHour() % 2 == 0) {
                double x = LEFT + minute;
                canvas.line(new double[] {x, x}, new double[] {TOP + HEIGHT, TOP + HEIGHT + 5}, INK);
                canvas.text(clock.toString(), x, TOP + HEIGHT + 20, Canvas.Anchor.MIDDLE);
            }
        }
    }

    private void drawLegend(Canvas canvas) {
        for (int i = 0; i < names.size() + 2; i++) {
            int x = LEFT + i % LEGEND_COLUMNS * (MINUTES / LEGEND_COLUMNS);
            int y = TOP + HEIGHT + 40 + i / LEGEND_COLUMNS * LEGEND_ROW;
            if (i > names.size()) {
                canvas.box(x, y + 6, 14, 1, INK);
            } else {
                canvas.box(x, y, 14, 14, i < names.size() ? COLOURS[i % COLOURS.length] : REST);
            }
            String name = i < names.size() ? names.get(i) : i == names.size() ? EstimateWriter.OTHER : "mains";
            boolean fits = name.codePointCount(0, name.length()) <= LONGEST_LABEL;
            canvas.text(
                    fits ? name : name.substring(0, name.offsetByCodePoints(0, LONGEST_LABEL)) + "...",
                    x + 20,
                    y + 12,
                    Canvas.Anchor.START);
        }
    }

    private double[] means(int series) {
        double[] means = new double[MINUTES];
        for (int minute = 0, last = -MINUTES; minute < MINUTES; minute++) {
            last = counts[minute] > 0 ? minute : last;
            means[minute] = minute - last <= LONGEST_BRIDGED_MINUTES ? sums[series][last] / counts[last] : 0;
        }
        return means;
    }

    /** The values between two points at zero, which close the shape. */
    private static double[] outline(double[] watts, DoubleUnaryOperator y) {
        return IntStream.rangeClosed(-1, MINUTES)
                .mapToDouble(i -> i < 0 || i == MINUTES ? 0 : watts[i])
                .map(y)
                .toArray();
    }

    /** The next of 1, 2, 5, 10, 20 and so on. */
    private static double roundStep(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        return DoubleStream.of(1, 2, 5, 10)
                .map(factor -> factor * power)
                .filter(step -> step >= least)
                .findFirst()
                .orElse(least);
    }
}
