/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli.output;

import java.io.Console;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/** A progress bar that takes the share done. It appears only on a terminal, and only once the work has taken a while. */
@NonNullByDefault
public final class Progress implements DoubleConsumer, AutoCloseable {

    private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final int STEPS = 100;
    private static final int WIDTH = 79;
    private static final boolean TERMINAL = isTerminal();

    private final String task;
    private final long startNanos = System.nanoTime();
    private @Nullable ProgressBar bar;
    private int step;

    public Progress(String task) {
        this.task = task;
    }

    @Override
    public void accept(double share) {
        int next = (int) (Math.min(1, share) * STEPS);
        if (!TERMINAL || next == step) {
            return;
        }
        step = next;
        if (bar == null && System.nanoTime() - startNanos > PATIENCE_NANOS) {
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(STEPS)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .clearDisplayOnFinish()
                    .setConsumer(new ConsoleProgressBarConsumer(System.err, WIDTH))
                    .build();
        }
        if (bar != null) {
            bar.stepTo(step);
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
    }

    private static boolean isTerminal() {
        Console console = System.console();
        try {
            // Java 22 to 24 give a console to pipes too, and tell them apart by this method
            return console != null
                    && Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }
}
