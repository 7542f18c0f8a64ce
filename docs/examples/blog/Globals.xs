// Newest first. A post's text is posts/SLUG.md, and its picture pictures/SLUG.svg.
var posts = [
  {
    slug: 'twill',
    title: 'Why twill leans',
    summary: 'Move each row along by one thread, and a diagonal appears.',
    topic: 'patterns',
    date: '2026-05-18',
  },
  {
    slug: 'warp-length',
    title: 'How long to cut a warp',
    summary: 'A scarf needs far more yarn than its length. Here is the sum.',
    topic: 'planning',
    date: '2026-04-02',
  },
  {
    slug: 'plain-weave',
    title: 'Over one, under one',
    summary: 'The simplest cloth, and the four words that describe it.',
    topic: 'patterns',
    date: '2026-03-09',
  },
];

var topics = distinct(posts.map(post => post.topic));
