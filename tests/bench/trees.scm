;; trees.lisp0 in Scheme.
(define (grow both)
  (let ((n (car both)) (way (cdr both)))
    (if (null? n)
        (cons 'LEAF way)
        (cons (grow (cons (cdr n) (cons 'L way))) (grow (cons (cdr n) (cons 'R way)))))))

(define (mirror tree)
  (if (eq? (car tree) 'LEAF) tree (cons (mirror (cdr tree)) (mirror (car tree)))))

(define (turn both)
  (if (null? (car both)) (cdr both) (turn (cons (cdar both) (mirror (cdr both))))))

(define (leftmost both)
  (if (null? (car both)) (cdr both) (leftmost (cons (cdar both) (cadr both)))))

(let ((n (make-list 19 1)))
  (display (leftmost (cons n (turn (cons n (grow (cons n '()))))))))
