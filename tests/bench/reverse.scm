;; reverse.lisp0 in Scheme.
(define (join both)
  (let ((front (car both)) (back (cdr both)))
    (if (null? front) back (cons (car front) (join (cons (cdr front) back))))))

(define (turn items)
  (if (null? items) '() (join (cons (turn (cdr items)) (cons (car items) '())))))

(display (turn (iota 3000 1)))
