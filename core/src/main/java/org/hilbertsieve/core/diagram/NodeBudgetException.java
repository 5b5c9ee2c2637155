package org.hilbertsieve.core.diagram;

import org.hilbertsieve.core.UserException;

/** A diagram outgrew its {@link NodeBudget}. No part of the answer is returned, so another engine may take over. */
public final class NodeBudgetException extends UserException {
    private static final long serialVersionUID = 1L;

    NodeBudgetException(String message) {
        super(message);
    }
}
