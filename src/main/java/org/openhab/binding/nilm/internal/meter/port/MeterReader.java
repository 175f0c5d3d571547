/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter.port;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.meter.MeterStatus;
import org.openhab.binding.nilm.internal.meter.MeterStatus.Kind;
import org.openhab.binding.nilm.internal.meter.Reading;
import org.openhab.binding.nilm.internal.meter.line.LineDecoder;
import org.openhab.binding.nilm.internal.meter.line.LineLosses;
import org.openhab.binding.nilm.internal.meter.line.LineSplitter;

/**
 * Reads a meter on a thread of its own until it is closed, and reconnects after every fault. All waiting is measured
 * on the monotonic clock. Opening a port can reset the meter, so a port that is open stays open while it is silent,
 * and is reopened only after a long time.
 */
@NonNullByDefault
public final class MeterReader implements AutoCloseable {

    /** Called on the reader's thread. */
    public interface Listener {
        /** @param watts the input expression's value, or NaN where the reading lacks one of its fields */
        void onReading(Reading reading, double watts);

        /** Called when the status changes. ONLINE comes before the reading that caused it. */
        void onStatus(MeterStatus status);

        /** Called for each line that is no reading. */
        default void onIgnoredLine() {}

        /** A listener's own exception, which does not end the reader. */
        default void onFailure(RuntimeException failure) {
            Thread thread = Thread.currentThread();
            thread.getUncaughtExceptionHandler().uncaughtException(thread, failure);
        }
    }

    /**
     * How long the reader waits.
     *
     * @param poll between looks at a port that had nothing
     * @param retry between attempts to open the port
     * @param silence for a reading, before it reports a fault
     * @param reopen for a reading, before it opens the port anew
     */
    public record Timing(Duration poll, Duration retry, Duration silence, Duration reopen) {
        /** The slowest firmware takes 30 s to its first line, which is dropped, and meters may report once a minute. */
        public static final Timing DEFAULT = new Timing(
                Duration.ofMillis(100), Duration.ofSeconds(5), Duration.ofSeconds(75), Duration.ofMinutes(10));
    }

    /** A line that was cut between two fields lacks some of them, so one such reading proves nothing. */
    private static final int INCOMPLETE_READINGS_TO_REPORT = 3;

    private static final Duration LONGEST_CLOSE = Duration.ofSeconds(3);

    private final MeterSettings settings;
    private final Port.Opener opener;
    private final Timing timing;
    private final Listener listener;
    private final LineDecoder decoder;
    private final Reception reception;
    private final LineLosses losses = new LineLosses();
    private final CountDownLatch closing = new CountDownLatch(1);
    private volatile @Nullable Thread thread;

    private @Nullable MeterStatus status;
    private long lastReadingNanos;
    private int incompleteReadings;

    public MeterReader(MeterSettings settings, Listener listener) {
        this(settings, Port::open, Timing.DEFAULT, listener);
    }

    public MeterReader(MeterSettings settings, Port.Opener opener, Timing timing, Listener listener) {
        this.settings = settings;
        this.opener = opener;
        this.timing = timing;
        this.listener = listener;
        this.decoder = new LineDecoder(settings.format());
        this.reception = new Reception(settings);
    }

    /** Starts reading and returns at once. Call it once. */
    public void start(String threadName) {
        Thread reader = new Thread(this::run, threadName);
        reader.setDaemon(true);
        thread = reader;
        reader.start();
    }

    /** Stops reading and waits until the port is free, which takes no longer than the listener's current call. */
    @Override
    public void close() {
        closing.countDown();
        Thread reader = thread;
        if (reader != null && !reader.equals(Thread.currentThread())) {
            try {
                reader.join(LONGEST_CLOSE.toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void run() {
        while (isRunning()) {
            try (Port port = opener.open(settings.port(), settings.baudRate())) {
                read(port);
            } catch (PortException e) {
                report(e.status());
            } catch (RuntimeException e) {
                report(MeterStatus.of(Kind.PORT_FAILED, settings.port(), e.toString()));
            }
            pause(timing.retry());
        }
    }

    private void read(Port port) throws PortException {
        LineSplitter splitter = new LineSplitter(true, this::onLine);
        byte[] buffer = new byte[LineSplitter.LONGEST_LINE];
        reception.clear();
        lastReadingNanos = System.nanoTime();
        long diagnosedNanos = lastReadingNanos;
        // A serial bridge that loses its power never closes the connection, which then only falls silent
        Duration reopen = settings.isRemote() ? timing.silence().multipliedBy(2) : timing.reopen();
        while (isRunning() && !hasPassed(reopen, lastReadingNanos)) {
            int count = port.read(buffer);
            reception.addBytes(buffer, count);
            splitter.accept(buffer, count);
            boolean overdue =
                    hasPassed(timing.silence(), lastReadingNanos) && hasPassed(timing.silence(), diagnosedNanos);
            if (overdue || (!isOnline() && reception.isSurelyGarbled())) {
                report(reception.diagnosis());
                reception.clear();
                diagnosedNanos = System.nanoTime();
            }
            if (count == 0) {
                pause(timing.poll());
            }
        }
    }

    private void onLine(String line) {
        decoder.decode(line).ifPresentOrElse(this::onReading, () -> {
            Optional<MeterStatus> advice = decoder.advice(line);
            reception.addIgnoredLine(line, advice);
            if (advice.isEmpty()) {
                losses.addIgnoredLine(line);
            }
            tell(listener::onIgnoredLine);
        });
    }

    private void onReading(Reading reading) {
        lastReadingNanos = System.nanoTime();
        reception.clear();
        losses.addReading(reading, lastReadingNanos / 1e9);
        double watts = settings.input().watts(reading);
        if (!Double.isNaN(watts)) {
            incompleteReadings = 0;
            report(losses.areHeavy() ? MeterStatus.of(Kind.LOSING_LINES, settings.port()) : MeterStatus.ONLINE);
        } else if (++incompleteReadings >= INCOMPLETE_READINGS_TO_REPORT || !isOnline()) {
            report(MeterStatus.of(
                    Kind.INPUT_MISSING,
                    String.join(", ", settings.input().missingFrom(reading)),
                    String.join(", ", reading.fields().keySet())));
        }
        tell(() -> listener.onReading(reading, watts));
    }

    private void report(MeterStatus next) {
        if (!next.equals(status)) {
            status = next;
            tell(() -> listener.onStatus(next));
        }
    }

    private void tell(Runnable call) {
        try {
            if (isRunning()) {
                call.run();
            }
        } catch (RuntimeException e) {
            listener.onFailure(e);
        }
    }

    private void pause(Duration duration) {
        try {
            closing.await(duration.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            closing.countDown();
            Thread.currentThread().interrupt();
        }
    }

    private boolean isOnline() {
        return status != null && status.isOnline();
    }

    private boolean isRunning() {
        return closing.getCount() > 0;
    }

    private static boolean hasPassed(Duration duration, long sinceNanos) {
        return System.nanoTime() - sinceNanos >= duration.toNanos();
    }
}
