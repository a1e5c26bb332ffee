;; queens.lisp0 in Scheme.
(define (safe state)
  (let ((row (car state)) (up (cadr state)) (down (caddr state)) (board (cadddr state)))
    (cond ((null? board) #t)
          ((equal? (car board) row) #f)
          ((equal? (car board) up) #f)
          ((equal? (car board) down) #f)
          (else (safe (list row (cons 1 up) (if (null? down) '() (cdr down)) (cdr board)))))))

(define (try state)
  (let ((n (car state)) (columns (cadr state)) (row (caddr state)) (board (cadddr state))
        (count (car (cddddr state))))
    (cond ((null? columns) (cons 1 count))
          ((null? row) count)
          (else (try (list n columns (cdr row) board
                           (if (safe (list row (cons 1 row) (cdr row) board))
                               (try (list n (cdr columns) n (cons row board) count))
                               count)))))))

(let ((n (make-list 10 1)))
  (display (try (list n n n '() '()))))
