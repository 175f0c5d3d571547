package org.openhab.binding.nilm.internal.learn;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** Nothing could be learnt. The message says why and what to try. */
@NonNullByDefault
public class LearningException extends Exception {
    private static final long serialVersionUID = 1L;

    public LearningException(String message) {
        super(message);
    }
}
